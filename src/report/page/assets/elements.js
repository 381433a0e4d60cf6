// Makes elements. A string always becomes a text node, so nothing from the source is read as markup.

export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) {
    made.className = className;
  }
  made.append(...children);
  return made;
}

export function byId(id) {
  return document.getElementById(id);
}

/** The compiler's messages put code between backquotes. */
export function prose(text) {
  return text.split("`").map((part, index) => (index % 2 === 1 ? element("code", "", part) : part));
}

export function counted(count, noun) {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Scrolls a pane so that a stretch of its contents is in the middle, unless it is in sight already. */
export function bringIntoSight(pane, top, bottom) {
  // At the very edge it would be missed, and what stands around it could not be seen.
  const margin = pane.clientHeight / 10;
  if (top - margin < pane.scrollTop || bottom + margin > pane.scrollTop + pane.clientHeight) {
    pane.scrollTop = Math.min(top, (top + bottom - pane.clientHeight) / 2);
  }
}
