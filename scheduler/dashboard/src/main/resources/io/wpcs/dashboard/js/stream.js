// One stream of server-sent events at a time. It reconnects by itself, and is closed
// while the tab is hidden, which lets the server stop reading Kafka.

const RETRY_MS = 1500;
// The server sends every second or so, and a connection can die without a word.
const SILENCE_MS = 15000;

export class Stream {
  #onUpdate;
  #onLost;
  #url;
  #source;
  #timer;

  constructor({ onUpdate, onLost }) {
    this.#onUpdate = onUpdate;
    this.#onLost = onLost;
    document.addEventListener("visibilitychange", () => this.#connect());
  }

  follow(url) {
    this.#url = url;
    this.#connect();
  }

  #connect() {
    this.#close();
    if (document.hidden) {
      return;
    }
    this.#source = new EventSource(this.#url);
    this.#source.onerror = () => this.#lose();
    this.#source.onmessage = (event) => {
      const update = JSON.parse(event.data);
      if (update.status === "BUSY") {
        this.#retry();
      } else {
        this.#after(SILENCE_MS, () => this.#lose());
      }
      this.#onUpdate(update);
    };
    this.#after(SILENCE_MS, () => this.#lose());
  }

  #lose() {
    this.#retry();
    this.#onLost();
  }

  #retry() {
    this.#close();
    this.#after(RETRY_MS, () => this.#connect());
  }

  #close() {
    clearTimeout(this.#timer);
    this.#source?.close();
  }

  #after(delayMs, action) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(action, delayMs);
  }
}
