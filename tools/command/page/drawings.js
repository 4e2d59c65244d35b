// The charts over time, and the network.

// Each curve is a list of [seconds, value].
function plot(title, curves, end, least, peak, show) {
  const [left, right, top, bottom] = [62, 350, 24, 104];
  const point = ([time, value]) =>
    `${left + (right - left) * time / (end || 1)},${bottom - (bottom - top) * (value - least) / (peak - least || 1)}`;
  const label = (x, y, text) => svg("text", {x, y, class: "faint", "text-anchor": "end"}, text);
  return svg("svg", {width: right + 4, height: bottom + 20, role: "img", "aria-label": `${title} over time`},
    svg("text", {x: left, y: 14, "font-weight": "bold"}, title),
    svg("path", {class: "axis", d: `M${left},${top}V${bottom}H${right}`}),
    curves.map(curve => svg("polyline", {class: "curve", points: curve.map(point).join(" ")})),
    label(left - 5, top + 8, show(peak)), label(left - 5, bottom, least ? show(least) : "0"),
    label(right, bottom + 15, seconds(end)));
}

const lastSecond = timeline => largest(timeline.map(moment => moment.seconds));

function chart(timeline, title, key, show) {
  return plot(title, [timeline.map(moment => [moment.seconds, moment[key]])], lastSecond(timeline), 0,
    largest(timeline.map(moment => moment[key])), show);
}

// One chart for each level of cost, counted from the lowest, since higher ones may appear late.
function boundsChart(timeline) {
  const levels = largest(timeline.map(moment => Math.max(moment.costs.length, moment.lower_bounds.length)));
  return Array.from({length: Math.min(levels, 6)}, (_, level) => {
    const curves = ["costs", "lower_bounds"].map(key => timeline.filter(moment => moment[key].length >= levels - level)
      .map(moment => [moment.seconds, moment[key].at(level - levels)]));
    const values = curves.flat().map(([, value]) => value);
    const title = "Cost and lower bound" + (levels > 1 ? `, ${level + 1} of ${levels}` : "");
    return plot(title, curves, lastSecond(timeline), Math.min(...values), Math.max(...values), String);
  });
}

// Rules and the memories that they touch, each knowing the nodes that feed it.
function networkNodes(rules, memories, heat) {
  const fullest = largest(memories.map(memory => memory.bytes)) || 1;
  const byNumber = new Map();
  const memoryNode = number => {
    const memory = memories[number];
    if (!byNumber.has(number)) {
      byNumber.set(number, {
        style: memory.auxiliary ? "memory auxiliary" : "memory",
        lines: [memory.name, `${count(memory.rows)} rows, ${bytes(memory.bytes)}`],
        tip: `${memory.name}, ${memory.kind}`, heat: memory.bytes / fullest, round: 16, inputs: [],
      });
    }
    return byNumber.get(number);
  };
  const stepText = step => (step.memory === null ? "" : `${memories[step.memory].name} `) + step.action;
  const written = new Set(rules.flatMap(rule => rule.writes));
  const nodes = rules.map(rule => {
    // A rule's own auxiliary memories hang below it, although it also reads them.
    const isOwn = number => memories[number].auxiliary && (rule.writes.includes(number) || !written.has(number));
    const node = {
      style: "rule", lines: [shortPlace(rule), seconds(rule.seconds)], link: `#${anchor(rule)}`,
      tip: [rule.text, ...rule.plans.map(plan => `plan: ${plan.map(stepText).join(" \u2192 ")}`)].join("\n"),
      heat: heat(rule), round: 0, inputs: rule.reads.filter(number => !isOwn(number)).map(memoryNode),
    };
    for (const number of new Set([...rule.writes, ...rule.reads.filter(isOwn)])) memoryNode(number).inputs.push(node);
    return node;
  });
  // Memories first, so that layered() puts a recursive rule above the memory that it fills.
  return [...byNumber.values(), ...nodes];
}

// A node lies one layer below its lowest input; an edge that closes a cycle does not count.
function layered(nodes) {
  const layers = [];
  const visit = node => {
    if (node.layer !== undefined) return node.layer;
    node.layer = -1;
    node.layer = largest(node.inputs.map(input => visit(input) + 1));
    (layers[node.layer] ??= []).push(node);
    return node.layer;
  };
  nodes.forEach(visit);
  return layers;
}

function network(rules, memories, heat) {
  const [width, height, column, row] = [136, 32, 148, 60];
  const nodes = networkNodes(rules, memories, heat);
  const layers = layered(nodes);
  const widest = largest(layers.map(layer => layer.length));
  layers.forEach((layer, depth) => {
    // Each goes near its inputs, to spare crossings.
    for (const node of layer) {
      const above = node.inputs.filter(input => input.layer < depth);
      node.pull = total(above, "x") / (above.length || 1);
    }
    layer.sort((left, right) => left.pull - right.pull).forEach((node, index) => {
      node.x = (index + 0.5) * column * widest / layer.length;
      node.y = depth * row + height / 2 + 12;
    });
  });
  const edge = (from, to) => {
    const [start, end] = [from.y + height / 2, to.y - height / 2];
    const bend = end > start ? (end - start) / 2 : row / 2;
    const aside = end > start ? 0 : column;
    return svg("path", {class: "edge", "marker-end": "url(#arrow)",
      d: `M${from.x},${start}C${from.x + aside},${start + bend} ${to.x + aside},${end - bend} ${to.x},${end}`});
  };
  const box = node => {
    const shape = {x: node.x - width / 2, y: node.y - height / 2, width, height, rx: node.round};
    const [name, detail] = node.lines;
    return svg(node.link ? "a" : "g", {class: node.style, style: `--heat:${node.heat}`, ...node.link && {href: node.link}},
      svg("title", {}, node.tip), svg("rect", shape), svg("rect", {...shape, class: "tint"}),
      svg("text", {x: node.x, y: node.y - 2}, name.length > 20 ? `\u2026${name.slice(-19)}` : name),
      svg("text", {x: node.x, y: node.y + 11}, detail));
  };
  return svg("svg", {class: "network", width: widest * column, height: layers.length * row},
    svg("marker", {id: "arrow", markerWidth: 7, markerHeight: 6, refX: 7, refY: 3, orient: "auto"},
      svg("path", {d: "M0,0L7,3L0,6z"})),
    nodes.flatMap(node => node.inputs.map(input => edge(input, node))), nodes.map(box));
}
