// Builds elements and words figures. Strings only ever become text nodes, so program text is never markup.

function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  for (const child of children.flat()) node.append(child);
  return node;
}

const html = (tag, attributes, ...children) => filled(document.createElement(tag), attributes, children);
const svg = (tag, attributes, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

function withPrefix(amount, step, gap, unit) {
  let prefix = 0;
  for (amount /= step; amount >= step - 0.05; amount /= step) ++prefix;
  return amount.toFixed(1) + gap + "kMGTPE"[prefix] + unit;
}

const count = amount => amount < 10000 ? String(amount) : withPrefix(amount, 1000, "", "");
const bytes = amount => amount < 1024 ? `${amount} B` : withPrefix(amount, 1024, " ", "B");
const seconds = amount => `${amount.toFixed(3)} s`;
const shortPlace = statement => `${statement.file.split("/").pop()}:${statement.line}`;
const anchor = statement => `${encodeURIComponent(statement.file)}:${statement.line}`;
const largest = numbers => numbers.reduce((most, number) => Math.max(most, number), 0);
const total = (entries, key) => entries.reduce((sum, entry) => sum + entry[key], 0);
