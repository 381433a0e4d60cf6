// Steps through a fold: each step puts its result in the place of its operation.

import { bringIntoSight, byId, counted, element } from "./elements.js";
import { data, isWithin, nodes, outward, pieces, piecesOf } from "./model.js";

/** Nobody reads further into a long constructor. */
const MOST_PIECES = 2000;
const foldedNodes = Object.keys(data.folds).map(Number);

/** The folded expression that a node is part of, or else the longest fold within it. */
export function foldNear(node) {
  const around = [...outward(node)].findLast((outer) => outer in data.folds);
  const within = foldedNodes.filter((inner) => isWithin(inner, node));
  const length = (fold) => data.folds[fold].steps.length;
  return around ?? within.sort((one, other) => length(other) - length(one))[0] ?? null;
}

/** Shows the fold of a node, with some of its steps taken. */
export function showFold(fold, taken) {
  byId("fold").hidden = fold === null;
  if (fold === null) {
    return;
  }
  const { steps, omitted } = data.folds[fold];
  const total = steps.length + omitted;
  byId("fold-count").textContent = taken === 0 ? counted(total, "step") : `step ${taken} of ${total}`;
  byId("fold-back").ariaDisabled = taken === 0;
  byId("fold-next").ariaDisabled = taken === steps.length;
  byId("fold-text").replaceChildren(...reduced(fold, steps, taken));

  const list = byId("fold-steps");
  list.replaceChildren(...steps.map((step, index) => drawStep(step, index + 1 - taken)));
  if (omitted > 0) {
    list.append(element("p", "later", `… and ${counted(omitted, "more step")}`));
  }
  const latest = list.children[Math.max(taken - 1, 0)];
  bringIntoSight(list, latest.offsetTop, latest.offsetTop + latest.offsetHeight);
}

/** `ahead` is how far the step lies beyond the latest that was taken. */
function drawStep({ operation, result, rounded }, ahead) {
  const style = { "-1": "", 0: "part", 1: "later" }[Math.sign(ahead)];
  const note = element("span", "rounded", rounded ? " rounded" : "");
  return element("li", style, `${operation} = `, element("span", "value", result), note);
}

/** The text of the fold, with the result of each step so far in its place. */
function reduced(fold, steps, taken) {
  // An operation in an implied-do has a result for each trip, so none of them can stand for it.
  const isRepeated = (step) => steps.some((other) => other !== step && other.node === step.node);
  const done = steps.slice(0, taken).filter((step) => !isRepeated(step));
  const latest = steps[taken - 1];
  const drawn = [];
  let replaced = null;
  for (const piece of piecesOf(fold).slice(0, MOST_PIECES)) {
    // A later step holds an earlier one.
    const step = done.findLast((candidate) => isWithin(piece.node, candidate.node));
    if (!step) {
      drawn.push(latest && isWithin(piece.node, latest.node) ? element("span", "part", piece.text) : piece.text);
    } else if (step !== replaced) {
      drawn.push(element("span", step === latest ? "own" : "value", resultText(step, fold)));
    }
    replaced = step;
  }
  return drawn;
}

/** `int(-3.0)**2` must become `(-3)**2`, since `-3**2` means something else. */
function resultText({ node, result }, fold) {
  const { firstPiece, lastPiece } = nodes[node];
  const isEnclosed = pieces[firstPiece - 1]?.text === "(" && pieces[lastPiece + 1]?.text === ")";
  const isWhole = firstPiece === nodes[fold].firstPiece && lastPiece === nodes[fold].lastPiece;
  return result.startsWith("-") && !isEnclosed && !isWhole ? `(${result})` : result;
}
