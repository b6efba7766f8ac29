// The part of the trace page's program that draws the implication graph of a conflict.
#pragma once

#include <string_view>

namespace ladder::detail {

inline constexpr std::string_view page_graph = R"js(
// Walks from the conflict back to the decision of its level.
function graphOf(conflict) {
  const {trail} = replay(conflict);
  const nodes = new Map([[conflict, {depth: 0, causes: []}]]);
  let cut = false;
  for (const index of [conflict, ...[...trail].reverse()]) {
    const node = nodes.get(index);
    if (!node || steps[index].level < steps[conflict].level) continue;
    for (const fact of steps[index].reason) {
      const cause = trail.find(i => i < index && settles(steps[i].fact, fact));
      if (cause === undefined) continue;
      if (!nodes.has(cause) && nodes.size >= MAX_NODES) { cut = true; continue; }
      if (!nodes.has(cause)) nodes.set(cause, {depth: 0, causes: []});
      nodes.get(cause).depth = Math.max(nodes.get(cause).depth, node.depth + 1);
      node.causes.push(nodes.get(cause));
    }
  }
  return {nodes, cut};
}

// The graph stays while the clause is learnt, and then marks the facts that the clause forbids.
function drawGraph() {
  let conflict = now;
  while (['learnt', 'literal'].includes(steps[conflict].kind)) conflict--;
  $('conflict').hidden = steps[conflict].kind !== 'conflict';
  if ($('conflict').hidden) return;
  const {nodes, cut} = graphOf(conflict);
  const clause = steps[now].kind === 'learnt' ? steps[now].reason : [];
  const earliest = [...nodes.keys()].filter(i => i !== conflict).sort((a, b) => a - b);
  const forbidden = clause.map(fact => earliest.find(i => refutes(steps[i].fact, fact)));
  const rows = [];
  for (const [index, node] of nodes) {
    node.label = index === conflict ? 'conflict' : pretty(steps[index].fact.text);
    node.width = CHARACTER * node.label.length + 14;
    (rows[node.depth] ??= []).push(node);
  }
  const span = row => row.reduce((sum, node) => sum + node.width + 16, 0);
  const width = Math.max(...rows.map(span));
  rows.forEach((row, depth) => {
    let x = (width - span(row)) / 2 + 8;
    for (const node of row) {
      Object.assign(node, {x, middle: x + node.width / 2, y: 4 + 50 * (rows.length - 1 - depth)});
      x += node.width + 16;
    }
  });
  const viewBox = `0 0 ${width} ${50 * rows.length - 18}`;
  const picture = svg('svg', {width, viewBox, role: 'img', style: `min-width: ${0.7 * width}px`},
      svg('marker', {id: 'arrow', refX: 7, refY: 3, markerWidth: 8, markerHeight: 6, orient: 'auto'},
          svg('path', {d: 'M0 0L7 3L0 6z'})));
  for (const node of nodes.values()) {
    for (const cause of node.causes) {
      const d = `M${cause.middle} ${cause.y + 24}L${(5 * node.middle + cause.middle) / 6} ${node.y}`;
      picture.append(svg('path', {d, 'marker-end': 'url(#arrow)'}));
    }
  }
  for (const [index, node] of nodes) {
    const step = steps[index];
    const style = step.level < steps[conflict].level ? 'earlier' :
        step.byHost && !step.reason.length ? 'unexplained' : step.kind;
    const mark = forbidden.includes(index) ? ' learnt' : '';
    picture.append(linked(svg('g', {class: style + mark}, svg('title', {}, step.line),
        svg('rect', {x: node.x, y: node.y, width: node.width, height: 24, rx: 6}),
        svg('text', {x: node.middle, y: node.y + 16, 'text-anchor': 'middle'}, node.label)), index));
  }
  $('graph').replaceChildren(picture);
  $('graph-cut').textContent = (clause.length ? 'Orange: the learnt clause forbids these together. ' : '') +
      (cut ? `Only the ${MAX_NODES} nodes nearest the conflict are drawn.` : '');
}
)js";

}  // namespace ladder::detail
