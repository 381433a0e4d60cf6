// Keeps what is chosen, and ties the pointer, the keys and the buttons to the panes.

import { showDetails } from "./details.js";
import { byId, counted, element } from "./elements.js";
import { foldNear, showFold } from "./fold.js";
import { data, nodes, tintOf } from "./model.js";
import { listingRows, RowsPane, treeRows } from "./rows.js";
import { nodeAtPlace, SourcePane } from "./source.js";

const paneOf = (id) => byId(id).querySelector(".pane");
const source = new SourcePane(paneOf("source"));
const syntax = new RowsPane(paneOf("syntax"));
const typed = new RowsPane(paneOf("typed"));
const ir = new RowsPane(paneOf("ir"));
const panes = [source, syntax, typed, ir];
const hasCode = data.listings.length > 0;

const state = {
  /** The node that is lit. */
  shown: null,
  /** The node that was clicked or reached by key. It is lit again when the pointer leaves a pane. */
  kept: null,
  /** The fold that is being stepped through, and how many steps have been taken. */
  fold: null,
  taken: 0,
  diagnostic: -1,
};

/** `pointed` is the pane under the pointer, which must not scroll away from it. */
function show(node, pointed = null) {
  state.shown = node;
  for (const pane of panes) {
    if (node !== null && pane !== pointed) {
      pane.reveal(node);
    }
    pane.light(node);
  }
  showDetails(node, hasCode ? ir.find(node) : null);
  const fold = foldNear(node);
  showFold(fold, fold === state.fold ? state.taken : 0);
}

function keep(node, pointed = null) {
  state.kept = node;
  show(node, pointed);
}

function stepFold(direction) {
  const fold = foldNear(state.shown);
  if (fold === null) {
    return;
  }
  const { steps } = data.folds[fold];
  const taken = fold === state.fold ? state.taken : 0;
  state.fold = fold;
  state.taken = Math.max(0, Math.min(taken + direction, steps.length));
  keep(steps[state.taken - 1]?.node ?? fold);
}

function showListing(position) {
  if (!hasCode) {
    return;
  }
  for (const [other, button] of [...byId("listings").children].entries()) {
    button.ariaPressed = other === position;
  }
  ir.setRows(listingRows(data.listings[position]));
  show(state.shown);
}

function goToNextDiagnostic() {
  if (source.diagnostics.length > 0) {
    setPaneShown("source", true);
    state.diagnostic = (state.diagnostic + 1) % source.diagnostics.length;
    source.diagnostics[state.diagnostic].scrollIntoView({ block: "center" });
    source.diagnostics[state.diagnostic].focus();
  }
}

function setPaneShown(id, isShown) {
  byId(id).hidden = !isShown;
  document.querySelector(`[data-pane=${id}]`).ariaPressed = isShown;
}

function goToPlaceInAddress() {
  keep(nodeAtPlace(location.hash.slice(1)));
}

function listenToPane(pane) {
  // Not `pointerover`, which also fires when the keys scroll a pane under a resting pointer.
  pane.pane.addEventListener("pointermove", (event) => {
    const node = pane.nodeAt(event.target);
    if (node !== null && node !== state.shown) {
      show(node, pane);
    }
  });
  pane.pane.addEventListener("pointerleave", () => {
    if (state.kept !== null && state.kept !== state.shown) {
      show(state.kept);
    }
  });
  pane.pane.addEventListener("click", (event) => keep(pane.nodeAt(event.target), pane));
  pane.pane.addEventListener("keydown", (event) => {
    const node = event.shiftKey || hasModifier(event) ? undefined : pane.move(event.key, state.shown);
    if (node !== undefined) {
      event.preventDefault();
      keep(node);
    }
  });
}

/** Such a key is the browser's. */
function hasModifier(event) {
  return event.ctrlKey || event.altKey || event.metaKey;
}

const COMMANDS = {
  1: () => showListing(0),
  2: () => showListing(1),
  3: () => showListing(2),
  n: () => stepFold(1),
  p: () => stepFold(-1),
  e: goToNextDiagnostic,
  "?": () => byId("keys").togglePopover(),
  escape: () => (byId("keys").matches(":popover-open") ? byId("keys").hidePopover() : keep(null)),
};

const SHIFTED_COMMANDS = {
  ArrowUp: () => keep(nodes[state.shown]?.parent ?? state.shown),
  ArrowDown: () => keep(nodes[state.shown]?.last > state.shown ? state.shown + 1 : state.shown),
};

function listenToKeys() {
  document.addEventListener("keydown", (event) => {
    const command = (event.shiftKey && SHIFTED_COMMANDS[event.key]) || COMMANDS[event.key.toLowerCase()];
    if (command && !hasModifier(event)) {
      event.preventDefault();
      command();
    }
  });
}

function setUpListings() {
  for (const [position, { name, options }] of data.listings.entries()) {
    const button = element("button", "", name);
    button.title = `As with ${options} (${position + 1})`;
    button.addEventListener("click", () => showListing(position));
    byId("listings").append(button);
  }
  showListing(data.firstListing);
  if (!hasCode) {
    ir.pane.append(element("p", "absent", "No code is generated for a source with errors."));
    byId("typed-note").hidden = false;
  }
}

function setUpToggles() {
  // Four panes do not fit on a narrow screen.
  const first = matchMedia("(width < 1000px)").matches ? ["source", hasCode ? "ir" : "typed"] : null;
  for (const button of byId("toggles").children) {
    const id = button.dataset.pane;
    setPaneShown(id, first?.includes(id) ?? true);
    button.addEventListener("click", () => {
      setPaneShown(id, byId(id).hidden);
      show(state.shown);
    });
  }
}

function setUpTheme() {
  const button = byId("theme");
  const preference = matchMedia("(prefers-color-scheme: dark)");
  const followSystem = () => {
    button.ariaPressed = preference.matches;
    document.documentElement.style.colorScheme = "";
  };
  followSystem();
  preference.addEventListener("change", followSystem);
  button.addEventListener("click", () => {
    const isDark = button.ariaPressed !== "true";
    button.ariaPressed = isDark;
    document.documentElement.style.colorScheme = isDark ? "dark" : "light";
  });
}

function setUpDiagnostics() {
  const errors = source.diagnostics.filter((drawn) => drawn.classList.contains("error")).length;
  const warnings = source.diagnostics.length - errors;
  const counts = [errors > 0 && counted(errors, "error"), warnings > 0 && counted(warnings, "warning")];
  const button = byId("next-diagnostic");
  button.hidden = source.diagnostics.length === 0;
  button.className = errors > 0 ? "error" : "warning";
  button.textContent = counts.filter(Boolean).join(", ");
  button.addEventListener("click", goToNextDiagnostic);
}

document.title = `${data.title} · fexprc`;
byId("title").textContent = data.title;
setUpToggles();
setUpTheme();
setUpDiagnostics();
syntax.setRows(treeRows(data.syntax, () => ""));
typed.setRows(treeRows(data.typed, tintOf));
setUpListings();
panes.forEach(listenToPane);
listenToKeys();
byId("fold-back").addEventListener("click", () => stepFold(-1));
byId("fold-next").addEventListener("click", () => stepFold(1));
addEventListener("hashchange", goToPlaceInAddress);
goToPlaceInAddress();
if (!hasCode && state.kept === null) {
  source.pane.querySelector(".diagnostic.error")?.scrollIntoView({ block: "center" });
}
