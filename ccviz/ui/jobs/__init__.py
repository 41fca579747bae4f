"""Work that may be slow runs in other processes, so that one user's solve never freezes another's page."""
