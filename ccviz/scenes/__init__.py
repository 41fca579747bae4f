"""From a run to frames with captions, and from frames to files."""
