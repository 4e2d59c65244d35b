// The sortable tables, and the source with its costs.

const figure = (title, key, show) => ({title, value: entry => entry[key], show: entry => show(entry[key])});
const word = (title, key, style = "word") => ({...figure(title, key, String), style});

const statementColumns = subject => [
  {
    title: "place",
    style: "word",
    value: entry => `${entry.file}:${String(entry.line).padStart(10, "0")}`,
    show: entry => html("a", {href: `#${anchor(entry)}`, title: entry.file}, shortPlace(entry)),
  },
  word(subject, "text", "code"),
];

// Shows the first rows in the chosen order, and the others on request.
function sortableTable(entries, columns, heat) {
  const rows = [...entries];
  let shown = 12;
  const body = html("tbody", {});
  const more = html("button", {}, `Show all ${rows.length}`);
  const draw = () => {
    body.replaceChildren();
    filled(body, {}, rows.slice(0, shown).map(entry => html("tr", {style: `--heat:${heat(entry)}`},
      columns.map(column => html("td", {class: column.style ?? ""}, column.show(entry))))));
    more.hidden = shown >= rows.length;
  };
  more.onclick = () => {
    shown = rows.length;
    draw();
  };
  const headings = columns.map(column => {
    const heading = html("th", {class: column.style ?? ""}, html("button", {}, column.title));
    heading.onclick = () => {
      const before = heading.getAttribute("aria-sort");
      const ascending = before ? before === "descending" : Boolean(column.style);
      for (const other of headings) other.removeAttribute("aria-sort");
      heading.setAttribute("aria-sort", ascending ? "ascending" : "descending");
      const order = (left, right) => (left > right) - (left < right);
      rows.sort((left, right) => order(column.value(left), column.value(right)) * (ascending ? 1 : -1));
      draw();
    };
    return heading;
  });
  headings[0].setAttribute("aria-sort", "descending");
  draw();
  return [html("table", {}, html("thead", {}, html("tr", {}, headings)), body), more];
}

// Long stretches without a rule, such as the facts of an instance, are left out.
function sourceTable(source, statements, heat) {
  const context = 12;
  const starting = new Map();
  for (const statement of statements) {
    if (!starting.has(statement.line)) starting.set(statement.line, []);
    starting.get(statement.line).push(statement);
  }
  const near = new Set();
  for (const line of starting.keys()) {
    for (let offset = -context; offset <= context; ++offset) near.add(line + offset);
  }
  const row = (attributes, figures, line, text) => html("tr", attributes,
    figures.map(cell => html("td", {}, cell)), html("td", {class: "faint"}, line), html("td", {class: "code"}, text));
  const blank = ["", "", ""];
  const rows = [];
  source.text.replace(/\n$/, "").split(/\r?\n/).forEach((text, index) => {
    const line = index + 1;
    if (!near.has(line)) {
      if (line === 1 || near.has(line - 1)) rows.push(row({class: "faint"}, blank, "", "\u22EE"));
      return;
    }
    const here = starting.get(line) ?? [];
    const rules = here.filter(statement => "bytes" in statement);
    const cost = {seconds: total(here, "seconds"), matches: total(here, "matches")};
    const figures = [seconds(cost.seconds), count(cost.matches), rules.length ? bytes(total(rules, "bytes")) : ""];
    rows.push(row({id: anchor({file: source.name, line}), style: `--heat:${heat(cost)}`},
      here.length ? figures : blank, String(line), text));
  });
  const headings = ["time", "matches", "memory", "line", ""].map(title => html("th", {}, title));
  return html("table", {class: "source"}, html("thead", {}, html("tr", {}, headings)), html("tbody", {}, rows));
}
