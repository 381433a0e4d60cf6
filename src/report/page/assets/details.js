// The cards below the panes: the facts of a node, its value, and the loops of its statement.

import { byId, counted, element, prose } from "./elements.js";
import { data, nodes, outward, piecesOf } from "./model.js";

const KIND_NAMES = {
  heading: "Program unit",
  statement: "Statement",
  conversion: "Implicit conversion of",
  expression: "Expression",
  name: "Declared name",
  syntax: "Syntax",
};
const FIELD_NAMES = ["sign", "exponent", "significand"];

/** `instructions` has the positions of the node's own lines in the IR and of those of its parts, if there is IR. */
export function showDetails(node, instructions) {
  fill("facts", node === null ? drawHint() : drawFacts(node, instructions));
  fill("value", drawValue(nodes[node]?.facts));
  fill("loops", drawLoops(node));
}

function fill(id, children) {
  byId(id).hidden = children.length === 0;
  byId(id).replaceChildren(...children);
}

function drawBar(title, ...rest) {
  return element("div", "bar", element("h2", "", title), ...rest);
}

function drawHint() {
  return [
    drawBar("Point at any operator, name or instruction"),
    element("p", "", "It lights up in every pane, and its type, class and value appear here. Click to keep it."),
    element(
      "p",
      "",
      element("span", "own", "Strong"),
      " light marks what is its own, and ",
      element("span", "part", "pale"),
      " light its parts.",
    ),
  ];
}

function drawFacts(node, instructions) {
  const { kind, facts } = nodes[node];
  const texts = piecesOf(node).map((piece) => piece.text);
  const bar = drawBar(KIND_NAMES[kind], element("code", "", texts.join("").slice(0, 200)));
  const entries = [
    ["Type", ...drawType(node)],
    ["Shape", ...(facts ? [element("code", "", facts.shape)] : [])],
    ["IR", ...drawInstructions(node, instructions)],
  ];
  const drawEntry = ([term, ...contents]) => element("span", "", element("span", "term", `${term} `), ...contents);
  const brief = entries.filter((entry) => entry.length > 1).map(drawEntry);
  return [bar, element("p", "brief", ...brief), ...drawClass(facts)];
}

function drawType(node) {
  const { kind, facts, parent } = nodes[node];
  if (!facts) {
    return kind === "expression" || kind === "conversion" ? ["Not shown for so large a part of an expression"] : [];
  }
  const drawn = [element("code", "type", facts.type)];
  if (nodes[parent]?.kind === "conversion" && nodes[parent].facts) {
    drawn.push(", then converted to ", element("code", "type", nodes[parent].facts.type));
  }
  return drawn;
}

function drawClass(facts) {
  if (!facts?.class) {
    return [];
  }
  const meaning = facts.meaning.slice(facts.class.length);
  const drawn = [element("p", "", element("span", facts.class, facts.class), meaning)];
  for (const position of facts.objections) {
    const { text, rule } = data.objections[position];
    drawn.push(element("p", "", ...prose(text), element("span", "rule", ` — ${rule}`)));
  }
  return drawn;
}

function drawInstructions(node, instructions) {
  const { kind, facts } = nodes[node];
  if (!instructions || kind === "name" || kind === "syntax") {
    return [];
  }
  const { own, part } = instructions;
  if (own.length + part.length === 0) {
    return [facts?.value ? "no instruction: its value is known" : "no instruction"];
  }
  const ofParts = part.length > 0 ? `, and ${part.length} for its parts` : "";
  return [`${counted(own.length, "line")} of its own${ofParts}`];
}

function drawValue(facts) {
  if (!facts?.value) {
    return [];
  }
  const { text, hexadecimal, fields, exact } = facts.bits;
  const heading = [drawBar("Value"), element("p", "", element("code", "value", facts.value))];
  if (!fields) {
    return [...heading, element("pre", "", text)];
  }
  const drawField = (bits, index) =>
    element("div", "", element("code", "", bits), element("small", "", FIELD_NAMES[index]));
  const drawEntry = (term, number) => element("p", "", element("span", "term", term), element("code", "", number));
  const bits = element("div", "fields", ...fields.map(drawField));
  return [...heading, bits, drawEntry("Hex ", hexadecimal), drawEntry("Exactly ", exact)];
}

function drawLoops(node) {
  const statement = [...outward(node)].find((outer) => outer in data.loops);
  if (statement === undefined) {
    return [];
  }
  const { context, text } = data.loops[statement];
  return [drawBar(`Loops of this ${context}`), element("pre", "", ...prose(text))];
}
