// Puts the page together from the profile.

function showProfile(profile) {
  const {rules, aggregates, directives, memories, timeline} = profile;
  const main = document.querySelector("main");
  const section = (title, ...content) => main.append(html("section", {}, html("h2", {}, title), ...content));
  const statements = [...rules, ...directives];
  // A run too short to be sampled still has its matches.
  const measure = total(statements, "seconds") >= 0.02 ? "seconds" : "matches";
  const costliest = largest(statements.map(statement => statement[measure])) || 1;
  const heat = entry => Math.min(1, (entry[measure] ?? 0) / costliest);
  const table = (title, entries, ...columns) => {
    if (entries.length) section(title, sortableTable(entries, [figure("time", "seconds", seconds), ...columns], heat));
  };

  const rest = Math.max(0, profile.seconds - total(statements, "seconds"));
  main.append(html("p", {}, `${seconds(profile.seconds)}: rules ${seconds(total(rules, "seconds"))}, ` +
    `directives ${seconds(total(directives, "seconds"))}, search and the rest ${seconds(rest)}`));
  if (timeline.at(-1)?.phase === "grounding") {
    main.append(html("p", {}, 'The search had not begun, so "open" only means not fixed.'));
  }
  main.append(html("div", {class: "charts"}, chart(timeline, "Decisions", "choices", count),
    chart(timeline, "Conflicts", "conflicts", count), chart(timeline, "Memory", "resident_bytes", bytes),
    ...boundsChart(timeline)));

  table("Rules", rules, figure("matches", "matches", count), figure("instances", "instances", count),
    figure("nogoods", "nogoods", count), figure("memory", "bytes", bytes), figure("conflicts", "conflicts", count),
    word("kind", "kind"), word("passes", "passes"),
    ...statementColumns("rule"));
  const advised = rules.filter(rule => rule.advice);
  if (advised.length) {
    section("Advice", ...advised.map(rule =>
      html("p", {}, html("a", {href: `#${anchor(rule)}`}, shortPlace(rule)), `: ${rule.advice}`)));
  }
  const contested = memories.filter(memory => memory.conflicts).sort((left, right) => right.conflicts - left.conflicts);
  if (contested.length) {
    section("Conflicts by predicate",
      sortableTable(contested, [figure("conflicts", "conflicts", count), word("predicate", "name")], () => 0));
  }
  table("Aggregates", aggregates.map(it => ({...it, each: it.seconds / (it.updates + it.undos || Infinity)})),
    figure("groups", "groups", count), figure("updates", "updates", count), figure("undos", "undos", count),
    figure("per update", "each", each => each ? `${Math.round(each * 1e9)} ns` : "-"),
    figure("serial", "serial_batches", count), figure("parallel", "parallel_batches", count),
    figure("bound updates", "bound_updates", count), figure("implied", "propagations", count),
    figure("explained", "explanations", count), ...statementColumns("aggregate"));
  table("Directives", directives, figure("matches", "matches", count), figure("decisions", "decisions", count),
    figure("undone", "undone", count), ...statementColumns("directive"));

  // An instance may have thousands of facts with intervals, and they join nothing.
  const isFact = statement => statement.kind === "fixed" && statement.reads.length === 0;
  for (const source of profile.sources) {
    const own = statements.filter(statement => statement.file === source.name);
    main.append(html("details", own.every(isFact) ? {} : {open: ""},
      html("summary", {}, html("h2", {}, source.name)), sourceTable(source, own, heat)));
  }

  const joining = rules.filter(rule => !isFact(rule));
  const drawn = joining.slice(0, 60);
  const scope = drawn.length < joining.length ? ` Only the ${drawn.length} costliest rules are drawn.` : "";
  section("Network",
    html("p", {}, `Rounded nodes are memories, and dashed ones auxiliary. Point at a rule for its join plans.${scope}`),
    network(drawn, memories, heat));
}

showProfile(JSON.parse(document.getElementById("profile").textContent));
