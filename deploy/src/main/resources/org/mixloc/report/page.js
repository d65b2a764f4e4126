// What every page shares. Text enters the document only as text nodes, so ids are never markup.

export const byId = (id) => document.getElementById(id);

export const data = JSON.parse(byId("data").textContent);

/** Okabe and Ito's colours, which stay apart for colour-blind readers. */
export const PALETTE = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#6b4c9a", "#8a8a00"];
export const INK = "#1c2430";
export const FAINT = "#5d6877";
export const RULE = "#e3e7ec";
export const ALARM = "#d1342b";
/** A whole number of pixels: uPlot scales no other size for a sharp screen. */
export const FONT = '12px system-ui, "Segoe UI", Helvetica, Arial, sans-serif';

export const colourOf = (index) => PALETTE[index % PALETTE.length];

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** Three significant digits, and a dash for what is unknown. */
export function number(value) {
  if (value == null) return "–";
  const size = Math.abs(value);
  if (size === 0) return "0";
  if (size < 1e-4 || size >= 1e12) return value.toExponential(1).replace(".0e", "e");
  return size >= 1000 ? count(value) : String(Number(value.toPrecision(3)));
}

export const count = (value) => Math.round(value).toLocaleString("en-US");

/** A number short enough for an axis. */
export function tick(value) {
  const suffix = [[1e9, "G"], [1e6, "M"], [1e3, "k"]].find(([unit]) => Math.abs(value) >= unit);
  return suffix && Math.abs(value) < 1e12 ? number(value / suffix[0]) + suffix[1] : number(value);
}

export function legendItem(symbol, colour, label) {
  const mark = element("b", { className: "mark" }, symbol);
  mark.style.color = colour;
  return element("span", {}, mark, label);
}

export function fillSelect(select, options, chosen) {
  select.replaceChildren(...options.map(([value, label]) => element("option", { value }, label)));
  select.value = chosen;
}

/** Calls back with the place of a click on a canvas, unless that ends a drag. */
export function onClick(canvas, act) {
  let start;
  canvas.addEventListener("pointerdown", (event) => (start = event));
  canvas.addEventListener("click", ({ clientX, clientY, offsetX, offsetY }) => {
    if (Math.hypot(clientX - start.clientX, clientY - start.clientY) < 4) act(offsetX, offsetY);
  });
}

/** A long id is cut short, and shown whole under the pointer. */
export const idCell = (id) => element("span", { className: "id", title: id }, id);

/** Each column is [heading, row => text or element, class name]. */
export function table(columns, rows, onPick) {
  const cell = (tag, content, className = "") => element(tag, { className }, content);
  const line = (row) => {
    const made = element("tr", {}, ...columns.map(([, of, style]) => cell("td", of(row), style)));
    const pick = () => onPick(row);
    const onkeydown = (event) => event.key === "Enter" && pick();
    return onPick ? Object.assign(made, { className: "pickable", tabIndex: 0, onclick: pick, onkeydown }) : made;
  };
  const headings = element("tr", {}, ...columns.map(([heading, , style]) => cell("th", heading, style)));
  return element("table", {}, element("thead", {}, headings), element("tbody", {}, ...rows.map(line)));
}

export function showFacts(facts) {
  const fact = ([label, value]) => element("div", {}, element("dt", {}, label), element("dd", {}, value));
  byId("facts").replaceChildren(...facts.map(fact));
}

export function showHeading({ subject, tone, facts, warnings, notes, command, version }, libraries) {
  document.title = `${subject} · mixloc`;
  document.body.className = tone;
  byId("subject").textContent = subject;
  showFacts(facts);
  for (const [id, lines] of Object.entries({ warnings, notes })) {
    byId(id).hidden = lines.length === 0;
    byId(id).replaceChildren(...lines.map((line) => element("li", {}, line)));
  }
  byId("command").textContent = command;
  byId("copy").onclick = () => {
    getSelection().selectAllChildren(byId("command"));
    // Where the browser refuses the clipboard, the command is left selected.
    navigator.clipboard?.writeText(command).catch(() => {});
  };
  byId("credits").textContent = `mixloc ${version}. Drawn with ${libraries} (MIT licence).`;
}
