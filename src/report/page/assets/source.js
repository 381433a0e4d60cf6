// The pane of the source. All its text is in the document, so that the browser can search it.

import { element, prose } from "./elements.js";
import { data, lines, nodes, pieces, piecesOf, tintOf } from "./model.js";

/** The browser lays out only the groups of lines that are in sight. */
const LINES_IN_GROUP = 50;

export class SourcePane {
  /** The element of each diagnostic, in order. */
  diagnostics = [];
  #elements = [];
  #pieceOf = new Map();
  #lit = [];
  /** The piece that the keys move from. */
  #cursor = null;

  constructor(pane) {
    this.pane = pane;
    const highest = lines.reduce((most, line) => Math.max(most, line.number), 0);
    pane.style.setProperty("--gutter", `${String(highest).length}ch`);
    const widest = pieces.filter(isToken).reduce((most, piece) => Math.max(most, piece.column + piece.text.length), 0);
    pane.parentElement.style.setProperty("--columns", widest);
    for (const diagnostic of data.source.diagnostics) {
      pane.append(this.#drawDiagnostic(diagnostic));
    }
    for (let first = 0; first < lines.length; first += LINES_IN_GROUP) {
      pane.append(this.#drawGroup(lines.slice(first, first + LINES_IN_GROUP)));
    }
  }

  #drawGroup(members) {
    const group = element("div", "lines");
    group.style.containIntrinsicBlockSize = `auto calc(${members.length} * var(--row))`;
    for (const line of members) {
      const previous = lines[line.index - 1] ?? { file: { name: data.title } };
      if (line.file.name !== previous.file.name) {
        group.append(element("div", "file", line.file.name));
      }
      group.append(this.#drawLine(line));
      for (const diagnostic of line.diagnostics) {
        group.append(this.#drawDiagnostic(diagnostic, line));
      }
    }
    return group;
  }

  #drawLine(line) {
    const drawn = element("div", "line");
    drawn.dataset.number = line.number;
    for (const piece of line.pieces) {
      const span = element("span", `${piece.style} ${tintOf(piece.node)}`.trim(), piece.text);
      this.#elements.push(span);
      this.#pieceOf.set(span, piece);
      drawn.append(span);
    }
    return drawn;
  }

  #drawDiagnostic({ severity, code, message, file, labels, notes, help }, line) {
    const place = line || file === null ? "" : `${file}: `;
    const heading = element("p", "", element("b", "", `${severity} ${code} `), place, ...prose(message));
    const remarks = [
      ...labels
        .filter((label) => !message.includes(label.message))
        .map((label) => `${label.line}:${label.column}: ${label.message}`),
      ...notes.map((note) => `Note: ${note}`),
      ...(help ? [`Help: ${help}`] : []),
    ];
    const paragraphs = remarks.map((remark) => element("p", "rule", ...prose(remark)));
    const drawn = element("div", `diagnostic ${severity}`, heading, ...paragraphs);
    drawn.tabIndex = -1;
    this.diagnostics.push(drawn);
    return drawn;
  }

  nodeAt(target) {
    return this.#pieceOf.get(target)?.node ?? null;
  }

  light(node) {
    for (const span of this.#lit) {
      span.classList.remove("own", "part");
    }
    this.#lit = [];
    for (const piece of node === null ? [] : piecesOf(node)) {
      const span = this.#elements[piece.index];
      span.classList.add(piece.node === node && isToken(piece) ? "own" : "part");
      this.#lit.push(span);
    }
  }

  reveal(node) {
    const piece = this.#firstPieceOf(node);
    if (!piece) {
      return;
    }
    const span = this.#elements[piece.index];
    const { top, bottom } = span.getBoundingClientRect();
    const pane = this.pane.getBoundingClientRect();
    if (top < pane.top || bottom > pane.bottom) {
      // Only the browser can tell where it will be once its group is laid out.
      span.scrollIntoView({ block: "center" });
    }
  }

  /** The operator of an operation, and else the start of the node. */
  #firstPieceOf(node) {
    if (this.#cursor?.node === node) {
      return this.#cursor;
    }
    return piecesOf(node).find((piece) => piece.node === node && isToken(piece)) ?? pieces[nodes[node].firstPiece];
  }

  /** The node that a key leads to from another. Undefined if the key is not one that moves. */
  move(key, from) {
    const here = from === null ? null : this.#firstPieceOf(from);
    const move = SOURCE_MOVES[key];
    if (!move) {
      return undefined;
    }
    this.#cursor = (here ? move(here) : pieces.find(isToken)) ?? here;
    return this.#cursor?.node ?? null;
  }
}

function isToken(piece) {
  return piece.node !== null && piece.text.trim() !== "";
}

/** The nearest piece in a direction that belongs to another node. */
function pieceBeside(here, direction) {
  for (let index = here.index; pieces[index]; index += direction) {
    if (isToken(pieces[index]) && pieces[index].node !== here.node) {
      return pieces[index];
    }
  }
  return null;
}

/** The piece in the same column, some lines away or on the first line beyond that has code. */
function pieceAcross(here, distance) {
  const start = Math.max(0, Math.min(here.line.index + distance, lines.length - 1));
  for (let index = start; lines[index]; index += Math.sign(distance)) {
    const tokens = lines[index].pieces.filter(isToken);
    if (tokens.length > 0) {
      return tokens.findLast((piece) => piece.column <= here.column) ?? tokens[0];
    }
  }
  return distance < 0 ? pieces.find(isToken) : pieces.findLast(isToken);
}

const SOURCE_MOVES = {
  ArrowLeft: (here) => pieceBeside(here, -1),
  ArrowRight: (here) => pieceBeside(here, 1),
  ArrowUp: (here) => pieceAcross(here, -1),
  ArrowDown: (here) => pieceAcross(here, 1),
  PageUp: (here) => pieceAcross(here, -20),
  PageDown: (here) => pieceAcross(here, 20),
  Home: () => pieces.find(isToken),
  End: () => pieces.findLast(isToken),
};

/** The node at a line and column, as in `12:5`, or the first on a line. A line without code leads to the next. */
export function nodeAtPlace(place) {
  const [number, column] = place.split(":").map((digits) => Number.parseInt(digits, 10));
  const withCode = lines.filter((line) => line.pieces.some(isToken));
  const line = withCode.find((it) => it.number === number) ?? withCode.find((it) => it.number > number);
  const tokens = line?.pieces.filter(isToken) ?? [];
  return (tokens.findLast((piece) => piece.column <= column) ?? tokens[0])?.node ?? null;
}
