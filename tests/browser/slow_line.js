// Stands between the server and the page, so that a click can meet a page that is half updated.
// Messages keep their order. They come `gap` ms apart, and stop before the first that has the text `stopAt`.
(gap) => {
  const line = (globalThis.slowLine = { stopAt: null, queue: [] });
  const stopped = ({ data }) => line.stopAt && new TextDecoder().decode(data).includes(line.stopAt);
  let resting = false;

  line.flow = () => {
    while (!resting && line.queue.length && !stopped(line.queue[0].event)) {
      const { listener, event } = line.queue.shift();
      listener(event);
      resting = gap > 0;
      if (resting) setTimeout(() => ((resting = false), line.flow()), gap);
    }
  };

  const listen = WebSocket.prototype.addEventListener;
  WebSocket.prototype.addEventListener = function (type, listener, ...rest) {
    const queued = (event) => (line.queue.push({ listener, event }), line.flow());
    listen.call(this, type, type === "message" ? queued : listener, ...rest);
  };
}
