// The panes of the trees and the IR. They may have 100,000 rows, so only those in sight are in the document.

import { bringIntoSight, element } from "./elements.js";
import { isWithin, outward } from "./model.js";

/** Rows that are drawn beyond each edge of the pane. */
const SPARE_ROWS = 15;
/** Deeper rows move no further right. */
const DEEPEST = 40;
const INDENT = 1.5;
/** A row is about this many times as high as a character is wide. */
const CHARACTERS_IN_HEIGHT = 2.57;
const ROW_MOVES = {
  ArrowUp: -1,
  ArrowDown: 1,
  PageUp: -20,
  PageDown: 20,
  Home: Number.NEGATIVE_INFINITY,
  End: Number.POSITIVE_INFINITY,
};

/** A row has the nodes that own it, its indentation and its width in characters, and a way to draw it. */
export function treeRows(tree, styleOf) {
  return tree.map(([node, depth, role, label, detail, value]) => {
    const indent = Math.min(depth, DEEPEST) * INDENT;
    const shownValue = value === null ? "" : ` = ${value}`;
    const draw = () => {
      const guides = element("span", "guides");
      guides.style.width = `${indent}ch`;
      const name = element("span", `${role} ${styleOf(node)}`, label);
      return [guides, name, element("span", "type", ` ${detail}`), element("span", "value", shownValue)];
    };
    const width = indent + label.length + detail.length + shownValue.length;
    return { owners: node === null ? [] : [node], indent, width, draw };
  });
}

export function listingRows(listing) {
  return listing.rows.map(([text, ...owners]) => {
    const draw = () => [element("span", styleOfLine(text), text)];
    return { owners, indent: 0, width: text.length, draw };
  });
}

function styleOfLine(text) {
  if (text.startsWith("define")) {
    return "keyword";
  }
  return text.startsWith("  ") ? "" : "comment";
}

/** Whether a row is a node's own, or that of a part of it, or neither. */
function relation(row, node) {
  if (row.owners.includes(node)) {
    return "own";
  }
  return row.owners.some((owner) => isWithin(owner, node)) ? "part" : "";
}

export class RowsPane {
  #rows = [];
  #window = element("div", "window");
  #sheet = element("div", "sheet", this.#window);
  /** The position of the first row that is drawn. */
  #first = 0;
  #node = null;
  /** The position of the row that the keys move from. */
  #cursor = -1;

  constructor(pane) {
    this.pane = pane;
    pane.append(this.#sheet);
    pane.addEventListener("scroll", () => this.#draw());
    pane.addEventListener("click", (event) => {
      this.#cursor = this.#positionOf(event.target);
    });
    new ResizeObserver(() => this.#draw()).observe(pane);
  }

  setRows(rows) {
    this.#rows = rows;
    this.#cursor = -1;
    const widest = rows.reduce((most, row) => Math.max(most, row.width), 0);
    this.#sheet.style.width = `${widest + 4}ch`;
    this.#sheet.style.height = `calc(${rows.length} * var(--row))`;
    this.#window.replaceChildren();
    this.#draw();
  }

  get #rowHeight() {
    return this.#sheet.getBoundingClientRect().height / this.#rows.length;
  }

  #draw() {
    const height = this.#rowHeight;
    // The pane is hidden or empty.
    if (!(height > 0)) {
      return;
    }
    const top = Math.floor(this.pane.scrollTop / height);
    const bottom = Math.min(top + Math.ceil(this.pane.clientHeight / height) + 1, this.#rows.length);
    if (top >= this.#first && bottom <= this.#first + this.#window.childElementCount) {
      return;
    }
    this.#first = Math.max(0, top - SPARE_ROWS);
    const rows = this.#rows.slice(this.#first, bottom + SPARE_ROWS);
    this.#window.style.top = `calc(${this.#first} * var(--row))`;
    this.#window.replaceChildren(...rows.map((row) => element("div", "row", ...row.draw())));
    this.light(this.#node);
  }

  #positionOf(target) {
    const offset = [...this.#window.children].indexOf(target.closest(".row"));
    return offset < 0 ? -1 : this.#first + offset;
  }

  nodeAt(target) {
    return this.#rows[this.#positionOf(target)]?.owners[0] ?? null;
  }

  light(node) {
    this.#node = node;
    for (const [offset, drawn] of [...this.#window.children].entries()) {
      const position = this.#first + offset;
      drawn.className = `row ${relation(this.#rows[position], node)}`;
      drawn.classList.toggle("cursor", position === this.#cursor);
    }
  }

  /** The positions of a node's own rows, and of those of its parts. */
  find(node) {
    const found = { own: [], part: [] };
    for (let position = 0; position < this.#rows.length; position += 1) {
      found[relation(this.#rows[position], node)]?.push(position);
    }
    return found;
  }

  /** The rows of a node, or else of the nearest around it that has any, with the one that matters most. */
  #nearestRows(node) {
    const owners = new Set(outward(node));
    const { own, part } = this.find(node);
    const all = [...own, ...part].sort((one, other) => one - other);
    if (all.length > 0) {
      return { main: own.includes(this.#cursor) ? this.#cursor : (own[0] ?? part[0]), all };
    }
    // Of the nodes around another, the nearest comes last.
    let nearest = { owner: -1, main: -1 };
    for (const [main, row] of this.#rows.entries()) {
      if (owners.has(row.owners[0]) && row.owners[0] > nearest.owner) {
        nearest = { owner: row.owners[0], main };
      }
    }
    return { main: nearest.main, all: [nearest.main] };
  }

  reveal(node) {
    const height = this.#rowHeight;
    const { main, all } = this.#nearestRows(node);
    if (main < 0 || !(height > 0)) {
      return;
    }
    const fits = (all.at(-1) + 1 - all[0]) * height <= this.pane.clientHeight;
    const [first, last] = fits ? [all[0], all.at(-1)] : [main, main];
    bringIntoSight(this.pane, first * height, (last + 1) * height);
    this.#revealSideways(main, all);
    this.#draw();
  }

  /** Scrolls sideways as far as the rows need, but keeps the start of the main one in sight. */
  #revealSideways(main, rows) {
    const character = this.#rowHeight / CHARACTERS_IN_HEIGHT;
    const widest = rows.reduce((most, position) => Math.max(most, this.#rows[position].width), 0);
    const needed = (widest + 3) * character - this.pane.clientWidth;
    this.pane.scrollLeft = Math.min(needed, (this.#rows[main].indent - INDENT) * character);
  }

  /** The node that a key leads to from another. Undefined if the key is not one that moves. */
  move(key, from) {
    const distance = ROW_MOVES[key];
    if (distance === undefined) {
      return undefined;
    }
    const here = from === null ? -1 : this.#nearestRows(from).main;
    const wanted = Math.max(0, Math.min(here + distance, this.#rows.length - 1));
    // A line of IR that is no instruction has no node, and is passed over.
    const before = this.#rows.findLastIndex((row, position) => position <= wanted && row.owners.length > 0);
    const after = this.#rows.findIndex((row, position) => position >= wanted && row.owners.length > 0);
    const choices = distance < 0 ? [before, after] : [after, before];
    this.#cursor = choices.find((position) => position >= 0) ?? -1;
    return this.#rows[this.#cursor]?.owners[0] ?? from;
  }
}
