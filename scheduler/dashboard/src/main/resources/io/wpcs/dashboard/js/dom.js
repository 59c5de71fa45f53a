// Builds elements. Strings always become text nodes, so markup in an id is never interpreted.

/** An element such as el("p.note", {title: "x"}, "text"). */
export function el(selector, attributes = {}, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag);
  element.classList.add(...classes);
  for (const [name, value] of Object.entries(attributes)) {
    element.setAttribute(name, value);
  }
  element.append(...children);
  return element;
}

/** Leaves equal text alone, so that a selection survives and a screen reader stays quiet. */
export function setText(element, text) {
  if (element.textContent !== text) {
    element.textContent = text;
  }
}

export function swatch(tone) {
  return el("span.swatch", { "data-tone": tone });
}

export function legend(entries) {
  return el(
    "ul.legend",
    {},
    ...entries.map(({ tone, label, dashed }) => el("li", dashed ? { "data-dashed": "" } : {}, swatch(tone), label)),
  );
}

/** A bar of coloured segments, each given as [tone, share of the whole]. */
export function bar(...segments) {
  const spans = segments.map(([tone, share]) => {
    const span = el("span", { "data-tone": tone });
    span.style.width = `${100 * Math.min(1, share || 0)}%`;
    return span;
  });
  return el("div.bar", {}, ...spans);
}

/** A bar with its value beside it. */
export function meter(label, ...segments) {
  return el("div.meter", {}, bar(...segments), el("span.label", {}, label));
}

export function cardHead(title, ...aside) {
  return el("div.card-head", {}, el("h2", {}, title), ...aside);
}

/** Replaces only the children that differ, so that focus, a selection and a click under way survive an update. */
export function setChildren(parent, ...wanted) {
  wanted.forEach((child, index) => {
    const present = parent.children[index];
    if (!present) {
      parent.append(child);
    } else if (!present.isEqualNode(child)) {
      const hadFocus = present.contains(document.activeElement);
      present.replaceWith(child);
      if (hadFocus) {
        (child.querySelector("a") ?? child).focus({ preventScroll: true });
      }
    }
  });
  while (parent.children.length > wanted.length) {
    parent.lastElementChild.remove();
  }
}
