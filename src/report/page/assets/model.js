// What the compiler wrote into the page. A node is a position in `nodes`, or null for none.
//
//   nodes       [kind, parent, position in facts], each before the nodes within it
//   facts       {type, shape, class, meaning, objections: positions in objections, value, bits}
//   objections  {text, rule}
//   folds       by node: {steps: {node, operation, result, rounded}, omitted}
//   loops       by node: {context, text}
//   source      {files: {name, firstLine, lines: [pieces, diagnostics]}, diagnostics of no line},
//               where a piece is [text, node, style] and a diagnostic is as in --message-format=json
//   syntax      [node, depth, role, label, detail, value], and so is typed
//   listings    {name, options, rows: [text, the nodes that it was written for...]}

export const data = JSON.parse(document.getElementById("data").textContent);

/** `last` is the last node within one, and `firstPiece` and `lastPiece` bound its text. */
export const nodes = data.nodes.map(([kind, parent, facts], id) => ({
  kind,
  parent,
  facts: data.facts[facts],
  last: id,
  firstPiece: Number.POSITIVE_INFINITY,
  lastPiece: -1,
}));

/** The lines of all files, and all their pieces, in order. */
export const lines = [];
export const pieces = [];

for (const file of data.source.files) {
  for (const [index, [parts, diagnostics]] of file.lines.entries()) {
    const line = { index: lines.length, file, number: file.firstLine + index, diagnostics, pieces: [] };
    lines.push(line);
    let column = 1;
    for (const [text, node, style] of parts) {
      const piece = { index: pieces.length, text, node, style, line, column };
      pieces.push(piece);
      line.pieces.push(piece);
      column += [...text].length;
      if (node !== null) {
        cover(nodes[node], piece.index, piece.index);
      }
    }
  }
}

for (const node of nodes.toReversed()) {
  if (node.parent !== null) {
    const parent = nodes[node.parent];
    parent.last = Math.max(parent.last, node.last);
    cover(parent, node.firstPiece, node.lastPiece);
  }
}

function cover(node, firstPiece, lastPiece) {
  node.firstPiece = Math.min(node.firstPiece, firstPiece);
  node.lastPiece = Math.max(node.lastPiece, lastPiece);
}

/** Whether `inner` is `outer` or lies within it. */
export function isWithin(inner, outer) {
  return inner !== null && outer !== null && outer <= inner && inner <= nodes[outer].last;
}

/** A node and those around it, from the inside. */
export function* outward(node) {
  for (let next = node; next !== null; next = nodes[next].parent) {
    yield next;
  }
}

/** The pieces of a node, without comments and continuation marks. */
export function piecesOf(node) {
  const { firstPiece, lastPiece } = nodes[node];
  return pieces.slice(firstPiece, lastPiece + 1).filter((piece) => piece.node !== null);
}

/** The class of a node's expression, which is also the name of its style. */
export function tintOf(node) {
  const { kind, facts } = nodes[node] ?? {};
  return kind === "name" ? "" : (facts?.class ?? "");
}
