// The program of the trace page. It reads the JSON that `write_html` puts in the element `trace`.
//
// Names reach the page only as text nodes. Values are BigInt, as 64 bits do not fit a Number.
#pragma once

#include <string_view>

namespace ladder::detail {

inline constexpr std::string_view page_script = R"js(
const $ = id => document.getElementById(id);
const trace = JSON.parse($('trace').textContent);
const steps = [{kind: 'start', line: 'start', reason: [], literals: 0, clauses: 0}, ...trace.events];
const MAX_LADDERS = 24, MAX_RUNGS = 10, MAX_NODES = 30, MAX_BOOLEANS = 60, CHARACTER = 7.9;
let now = 0;

for (const v of trace.variables) Object.assign(v, {lb: BigInt(v.lb), ub: BigInt(v.ub)});
for (const fact of [...steps.flatMap(s => [s.fact, ...s.reason]), ...trace.booleans.map(b => b.fact)]) {
  if (fact?.value) fact.value = BigInt(fact.value);
}

const pretty = text => text.replaceAll(' <= ', ' \u2264 ').replaceAll(' >= ', ' \u2265 ');
const grouped = number => number.toLocaleString('en-US');
const isBound = fact => fact?.variable !== undefined;
const cutOf = fact => fact.upper ? fact.value : fact.value - 1n;
const settles = (known, wanted) => !isBound(wanted) ? known.text === wanted.text :
    known.variable === wanted.variable && known.upper === wanted.upper &&
    (wanted.upper ? known.value <= wanted.value : known.value >= wanted.value);
const negates = (a, b) => a === `not ${b}` || a !== b && a.replace(/ != (?=-?\d+$)/, ' = ') === b;
const refutes = (known, fact) => isBound(fact) ?
    settles(known, {...fact, upper: !fact.upper, value: fact.value + (fact.upper ? 1n : -1n)}) :
    negates(known.text, fact.text) || negates(fact.text, known.text);
const costText = costs => costs.map(cost => grouped(BigInt(cost))).join(' then ');

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}
const html = (tag, attributes, ...children) => fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes, ...children) =>
    fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
const linked = (element, index) => (element.onclick = () => go(index), element);

// The steps whose facts hold after step `last`, and each variable's rungs and bounds.
function replay(last) {
  const ladders = trace.variables.map(v => ({lb: v.lb, ub: v.ub, rungs: new Set()}));
  const trail = [];
  steps.slice(0, last + 1).forEach((step, index) => {
    if (step.kind === 'literal' && isBound(step.fact)) {
      ladders[step.fact.variable].rungs.add(cutOf(step.fact));
    } else if (step.kind === 'backtrack') {
      while (trail.length && steps[trail.at(-1)].level > step.level) trail.pop();
    } else if (['decision', 'propagation'].includes(step.kind)) {
      trail.push(index);
    }
  });
  for (const fact of trail.map(index => steps[index].fact).filter(isBound)) {
    const ladder = ladders[fact.variable];
    if (fact.upper && fact.value < ladder.ub) ladder.ub = fact.value;
    if (!fact.upper && fact.value > ladder.lb) ladder.lb = fact.value;
  }
  return {ladders, trail};
}

// At most MAX_RUNGS rows, top down: the rungs nearest to what matters, and counts of the others.
function rowsOf(ladder, focus) {
  const rungs = [...ladder.rungs].sort((a, b) => a < b ? 1 : -1);
  const anchors = [ladder.ub, ladder.lb - 1n, focus].filter(d => d !== undefined)
      .map(d => rungs.filter(rung => rung > d).length);
  const distance = i => Math.min(...anchors.map(anchor => Math.abs(anchor - i)));
  const room = rungs.length <= MAX_RUNGS ? MAX_RUNGS : MAX_RUNGS - 4;
  const kept = new Set([...rungs.keys()].sort((a, b) => distance(a) - distance(b)).slice(0, room));
  const rows = [];
  rungs.forEach((d, i) => {
    if (kept.has(i)) rows.push({d});
    else if (rows.at(-1)?.hidden) rows.at(-1).hidden++;
    else rows.push({d, hidden: 1});
  });
  return rows;
}

function drawLadder(index, ladder, step) {
  const variable = trace.variables[index];
  const focus = step.fact?.variable === index ? cutOf(step.fact) : undefined;
  const rows = rowsOf(ladder, focus);
  const top = 20, bottom = 200, y = i => top + (bottom - top) * (i + 1) / (rows.length + 1);
  const label = row => row.hidden ? `${row.hidden} more` : `\u2264 ${grouped(row.d)}`;
  const ends = [variable.lb, variable.ub].map(d => grouped(d).length + 2);
  const longest = Math.max(...ends, ...rows.map(row => label(row).length));
  // A bound that has no rung is drawn in proportion between its neighbours.
  const cuts = [variable.ub, ...rows.map(row => row.d), variable.lb - 1n];
  const heightOf = d => {
    const i = Math.max(0, Math.min(cuts.findLastIndex(cut => cut >= d), rows.length));
    return y(i - 1 + Number(cuts[i] - d) / Math.max(1, Number(cuts[i] - cuts[i + 1])));
  };
  const bandTop = heightOf(ladder.ub), bandBottom = heightOf(ladder.lb - 1n);
  const picture = svg('svg', {width: 48 + CHARACTER * longest, height: bottom + 20, role: 'img'},
      svg('rect', {class: 'band', x: 6, y: bandTop, width: 32, height: Math.max(3, bandBottom - bandTop)}),
      svg('g', {class: 'rail'}, ...[6, 38].map(x => svg('line', {x1: x, x2: x, y1: top, y2: bottom}))),
      svg('text', {class: 'end', x: 4, y: top - 6}, grouped(variable.ub)),
      svg('text', {class: 'end', x: 4, y: bottom + 16}, grouped(variable.lb)));
  rows.forEach((row, i) => {
    const truth = row.d >= ladder.ub ? 'true' : row.d < ladder.lb ? 'false' : 'open';
    const style = row.hidden ? 'end' : `rung ${truth}${row.d === focus ? ' now' : ''}`;
    picture.append(svg('g', {class: style},
        row.hidden ? svg('text', {x: 18, y: y(i) + 4}, '\u22ee')
                   : svg('line', {x1: 7, x2: 37, y1: y(i), y2: y(i)}),
        svg('text', {x: 45, y: y(i) + 4}, label(row))));
  });
  const values = ladder.lb === ladder.ub ? `= ${grouped(ladder.lb)}`
                                         : `${grouped(ladder.lb)} .. ${grouped(ladder.ub)}`;
  const isReason = step.reason.some(fact => fact.variable === index);
  return html('figure', {class: focus !== undefined ? 'now' : isReason ? 'because' : ''},
      html('figcaption', {}, html('code', {class: 'name'}, variable.name), html('code', {}, values)),
      picture);
}

function drawLadders(ladders, step) {
  const matching = [...ladders.keys()].filter(i => trace.variables[i].name.includes($('filter').value));
  const involved = [step.fact, ...step.reason].filter(isBound).map(fact => fact.variable);
  const shown = matching.length <= MAX_LADDERS ? matching :
      [...new Set([...involved.filter(i => matching.includes(i)), ...matching])].slice(0, MAX_LADDERS);
  $('ladders').replaceChildren(...shown.map(i => drawLadder(i, ladders[i], step)));
  $('shown').textContent = shown.length === ladders.length ? '' :
      `${shown.length} of ${grouped(ladders.length)} variables, those of this step first`;
}

function drawBooleans(ladders, trail, step) {
  const texts = new Set(trail.map(i => steps[i].fact.text)).add('true');
  const truth = fact => {
    if (isBound(fact)) {
      const {lb, ub} = ladders[fact.variable], d = cutOf(fact);
      return d >= lb && d < ub ? 'open' : String(fact.upper === d >= ub);
    }
    return texts.has(fact.text) ? 'true' : 'open';
  };
  const matching = trace.booleans.filter(b => b.name.includes($('filter').value));
  const isAbout = (b, fact) => fact && [b.fact.text, b.opposite].includes(fact.text);
  const involved = matching.filter(b => [step.fact, ...step.reason].some(fact => isAbout(b, fact)));
  const shown = matching.length <= MAX_BOOLEANS ? matching :
      [...new Set([...involved, ...matching])].slice(0, MAX_BOOLEANS);
  $('booleans').replaceChildren(...shown.map(b => html('span', {
    class: (texts.has(b.opposite) ? 'false' : truth(b.fact)) + (isAbout(b, step.fact) ? ' now' : ''),
  }, pretty(b.name))));
  $('booleans-shown').textContent = shown.length === trace.booleans.length ? '' :
      `${shown.length} of ${grouped(trace.booleans.length)}, those of this step first.`;
}

function drawProblem(step) {
  const best = steps.slice(0, now + 1).findLast(s => s.costs?.length);
  const goals = trace.objectives.flatMap((text, i) => [i ? ', then ' : '', html('code', {}, text)]);
  $('objective').replaceChildren(...(goals.length === 0 ? ['Find values that satisfy:'] :
      ['Minimise ', ...goals, '. Best cost so far: ',
       html('b', {id: 'best'}, best ? costText(best.costs) : 'none'), '. Subject to:']));
  $('constraints').querySelector('.now')?.classList.remove('now');
  const source = step.position < trace.constraints.length && $('constraints').children[step.position];
  if (!source) return;
  source.classList.add('now');
  $('constraints').scrollTop = source.offsetTop - 2 * source.offsetHeight;
}

function verdict() {
  const cost = costText(trace.bestCosts);
  switch (trace.status) {
    case 'optimal': return `Verdict: optimal. No solution costs less than ${cost}.`;
    case 'infeasible': return 'Verdict: infeasible. No values satisfy the constraints.';
    case 'unknown': return 'Verdict: unknown. Search stopped before any solution.';
    case 'feasible': return cost ? `Verdict: feasible. The best cost found, ${cost}, is not proved best.`
                                 : 'Verdict: feasible. There is a solution.';
    default: return cost ? `The trace ends here. The best cost found is ${cost}.` : 'The trace ends here.';
  }
}

function words(step) {
  const code = (text, style = '') => html('code', {class: style}, pretty(text));
  const list = (facts, glue) =>
      facts.flatMap((fact, i) => [i ? glue : '', code(fact.text, 'reason')]);
  const fact = step.fact && code(step.fact.text, 'fact');
  const source = step.constraint ? ['The constraint ', code(step.constraint)]
                                 : [step.byHost ? 'A clause of the host' : 'A derived constraint'];
  const because = step.reason.length ? ['Because ', ...list(step.reason, ' and '), '.'] : [];
  switch (step.kind) {
    case 'start': return [['No literal exists yet. Press \u2192 to follow the solver.']];
    case 'literal': return [['The literal ', fact, ' is made: a new rung.']];
    case 'split': return [['Every literal has a value, but a variable has several left. ',
                           'Its range is split at ', fact, '.']];
    case 'decision': return [['The host decides ', fact, `, which opens level ${step.level}.`],
                             step.level === 1 ? ['The host is the SAT solver, and a level counts its decisions.'] : []];
    case 'propagation': return [[...source, ' implies ', fact, '.'], because];
    case 'conflict': return [['Conflict. ', ...source, ' cannot hold.'], because];
    case 'learnt': return [['The host learns a clause, and so will not meet this conflict again:'],
                           list(step.reason, ' or ')];
    case 'backtrack': return [[`Search returns to level ${step.level}. The rungs stay.`]];
    default: return [['A solution: every constraint holds.',
                      step.costs.length ? ` The best cost is now ${costText(step.costs)}.` : ''],
                     list(step.reason, ', ')];
  }
}

function find(kind, direction) {
  for (let i = now + direction; i > 0 && i < steps.length; i += direction) {
    if (steps[i].kind === kind) return i;
  }
  return now;
}

const targets = {
  'first': () => 0, 'back': () => Math.max(now - 1, 0),
  'forward': () => Math.min(now + 1, steps.length - 1), 'last': () => steps.length - 1,
  'next-decision': (direction = 1) => find('decision', direction),
  'next-conflict': (direction = 1) => find('conflict', direction),
  'next-solution': (direction = 1) => find('solution', direction),
};
const keys = {home: 'first', arrowleft: 'back', arrowright: 'forward', end: 'last',
              d: 'next-decision', c: 'next-conflict', s: 'next-solution'};

function go(index) {
  now = Math.max(0, Math.min(index, steps.length - 1));
  const step = steps[now], {ladders, trail} = replay(now);
  drawLadders(ladders, step);
  drawBooleans(ladders, trail, step);
  drawProblem(step);
  drawGraph();
  $('verdict').hidden = now < steps.length - 1;
  $('step').replaceChildren(...words(step).map(parts => html('p', {}, ...parts)));
  $('literals').textContent = grouped(step.literals);
  $('clauses').textContent = grouped(step.clauses);
  const decisions = trail.map(i => steps[i]).filter(s => s.kind === 'decision');
  $('decisions').textContent =
      decisions.map(s => `${s.level}: ${pretty(s.fact.text)}`).reverse().join('\n') || 'none';
  const from = Math.max(0, Math.min(now - 6, steps.length - 11));
  $('log').replaceChildren(...steps.slice(from, from + 11).map((s, i) => linked(
      html('div', {class: from + i === now ? 'now' : from + i > now ? 'later' : ''},
           pretty(s.line)), from + i)));
  $('slider').value = now;
  $('position').textContent = `Step ${grouped(now)} of ${grouped(steps.length - 1)}`;
  for (const [id, target] of Object.entries(targets)) $(id).disabled = target() === now;
  history.replaceState(null, '', `#${now}`);
}

for (const [id, target] of Object.entries(targets)) $(id).onclick = () => go(target());
document.onkeydown = event => {
  const target = targets[keys[event.key.toLowerCase()]];
  if (!target || event.target === $('filter') || event.ctrlKey || event.altKey || event.metaKey) return;
  event.preventDefault();
  go(target(event.shiftKey ? -1 : 1));
};
$('slider').max = steps.length - 1;
$('slider').oninput = () => go(Number($('slider').value));
$('filter').hidden = trace.variables.length <= 8 && trace.booleans.length <= MAX_BOOLEANS;
$('boolean-section').hidden = trace.booleans.length === 0;
$('verdict').textContent = verdict();
$('constraints').append(...trace.constraints.map(text => html('div', {}, pretty(text))),
    trace.moreConstraints ? `and ${grouped(trace.moreConstraints)} more` : '');
$('filter').oninput = () => go(now);
document.title = $('title').textContent = trace.title;
$('eager-literals').textContent = trace.eagerLiterals;
$('eager-clauses').textContent = trace.eagerClauses;
$('capped').hidden = !trace.dropped;
$('capped').textContent = `This page holds the first ${grouped(steps.length - 1)} steps. ` +
    `The run went on for ${grouped(trace.dropped)} more.`;
window.onhashchange = () => go(parseInt(location.hash.slice(1)) || 0);
window.onhashchange();
)js";

}  // namespace ladder::detail
