// The fixed part of the trace page: its style sheet and its empty elements.
#pragma once

#include <string_view>

namespace ladder::detail {

inline constexpr std::string_view page_markup = R"html(<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Ladder trace</title>
<style>
:root {
  color-scheme: light dark;
  --page: #f6f5f1; --card: #fff; --ink: #22252a; --soft: #666c75; --line: #d9d7d0;
  --true: #1a7548; --false: #b23a2e; --open: #dce9fa; --now: #1d5fc2; --because: #a56400;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #16181c; --card: #20232a; --ink: #e6e6e3; --soft: #9aa1ab; --line: #3a3f48;
    --true: #5cc98f; --false: #f08577; --open: #263a57; --now: #7db2ff; --because: #f0b54f;
  }
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body { margin: 0; background: var(--page); color: var(--ink); font: 15px/1.45 system-ui, sans-serif; }
code, svg text, #log, #decisions, #constraints, #booleans { font: 13px ui-monospace, "DejaVu Sans Mono", monospace; }
header { position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; gap: 6px;
  align-items: center; padding: 10px 16px; background: var(--card); border-bottom: 1px solid var(--line); }
h1 { margin: 0 12px 0 0; font-size: 17px; overflow-wrap: anywhere; }
h2 { margin: 0 0 8px; font-size: 12px; letter-spacing: .06em; text-transform: uppercase; color: var(--soft); }
button, #filter { padding: 4px 10px; font: inherit; color: inherit; background: var(--page);
  border: 1px solid var(--line); border-radius: 6px; }
button:enabled { cursor: pointer; }
button:disabled { opacity: .4; }
#slider { flex: 1; min-width: 120px; }
#position { min-width: 9em; text-align: right; font-variant-numeric: tabular-nums; }
#capped, #verdict { margin: 12px 16px 0; padding: 8px 12px; border: 1px solid var(--because); border-radius: 8px; }
main { display: grid; grid-template-columns: minmax(0, 3fr) minmax(400px, 2fr); gap: 12px; padding: 12px 16px; }
@media (max-width: 860px) { main { grid-template-columns: minmax(0, 1fr); } }
section { margin-bottom: 12px; padding: 12px; background: var(--card); border: 1px solid var(--line);
  border-radius: 8px; overflow-wrap: anywhere; }
p { margin: 0 0 6px; }
.note { font-size: 13px; color: var(--soft); }
#verdict { border-color: var(--now); background: var(--card); font-weight: bold; }
#step { min-height: 110px; }
#constraints { position: relative; display: grid; max-height: 9.6em; overflow-y: auto;
  grid-template-columns: repeat(auto-fill, minmax(min(280px, 100%), 1fr)); }
#constraints div { padding: 1px 4px; }
#booleans { display: flex; flex-wrap: wrap; gap: 4px; margin-bottom: 8px; }
#booleans span { padding: 1px 6px; border: 1px solid; border-radius: 6px; }
#booleans .false { border-style: dotted; text-decoration: line-through; }
#booleans .open { color: var(--soft); border-color: var(--line); }
#booleans .now { outline: 2px solid var(--now); }
dl { margin: 0; }
dt { float: left; margin-right: .5em; font-weight: bold; }
dd { margin: 0 0 4px; }
#step .fact { color: var(--now); font-weight: bold; }
#step .reason { color: var(--because); }
#ladders { display: flex; flex-wrap: wrap; gap: 8px; margin-bottom: 8px; }
figure { margin: 0; padding: 4px; max-width: 100%; border: 2px solid transparent; border-radius: 8px; }
figcaption code { display: block; max-width: 240px; padding-left: 4px; }
figcaption .name { font-weight: bold; }
figure.now { border-color: var(--now); }
figure.because { border-color: var(--because); }
svg text { fill: currentColor; }
svg line { stroke: currentColor; stroke-width: 3; stroke-linecap: round; }
.rail, .end { color: var(--soft); }
.rail line { stroke-width: 2; }
.band { fill: var(--open); }
.true { color: var(--true); }
.false { color: var(--false); }
.false line { stroke-dasharray: 1 6; }
.rung.now line { stroke-width: 7; }
.rung.now text { font-weight: bold; }
#graph { overflow-x: auto; }
#graph svg { display: block; max-width: 100%; margin: auto; }
#decisions { height: 5.8em; overflow-y: auto; white-space: pre-line; }
#graph rect { fill: var(--open); stroke: var(--now); }
#graph .decision rect { stroke-width: 3; }
#graph .earlier rect { fill: var(--page); stroke: var(--soft); }
#graph .unexplained rect { stroke-dasharray: 4 3; }
#graph .conflict rect { fill: none; stroke: var(--false); stroke-width: 3; }
#graph .learnt rect { stroke: var(--because); stroke-width: 4; }
#graph path { fill: none; stroke: var(--soft); }
#graph marker path { fill: var(--soft); }
#graph g, #log div { cursor: pointer; }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: 2px 0 2px 8px; text-align: right; font-weight: normal; }
thead th { font-size: 13px; color: var(--soft); }
tbody th { padding-left: 0; text-align: left; white-space: nowrap; }
#log div { padding: 1px 4px 1px calc(10ch + 4px); text-indent: -10ch; white-space: pre-wrap; }
#log .now, #constraints .now { background: var(--open); border-radius: 4px; }
#log .later { color: var(--soft); }
</style>
<header>
  <h1 id="title"></h1>
  <button id="first" title="Home">Start</button>
  <button id="back" title="Left arrow">&larr; Back</button>
  <button id="forward" title="Right arrow">Next &rarr;</button>
  <button id="next-decision" title="D; Shift+D goes back">Decision</button>
  <button id="next-conflict" title="C; Shift+C goes back">Conflict</button>
  <button id="next-solution" title="S; Shift+S goes back">Solution</button>
  <button id="last" title="End">End</button>
  <input id="slider" type="range" min="0" aria-label="Step">
  <span id="position"></span>
</header>
<noscript>This page needs JavaScript.</noscript>
<p id="capped" hidden></p>
<p id="verdict" hidden></p>
<main>
  <div>
    <section>
      <h2>The problem</h2>
      <p id="objective"></p>
      <div id="constraints" tabindex="0"></div>
    </section>
    <section id="conflict" hidden>
      <h2>Implication graph</h2>
      <div id="graph"></div>
      <p class="note">Bold: the decision. Grey: from an earlier level. Dashed: the host gave no reason.
        <span id="graph-cut"></span></p>
    </section>
    <section>
      <h2>Variables as ladders</h2>
      <p><input id="filter" type="search" placeholder="Filter by name" aria-label="Filter by name">
        <span id="shown" class="note"></span></p>
      <div id="ladders"></div>
      <p class="note">A rung is a literal <code>x &le; d</code>: <span class="true">true</span>,
        <span class="false">false (dotted)</span> or open. The shaded values are still possible.
        Rungs are spaced evenly.</p>
    </section>
    <section id="boolean-section">
      <h2>Booleans</h2>
      <div id="booleans"></div>
      <p class="note"><span class="true">True</span>, <span class="false">false (struck out)</span> or
        open. One in brackets stands for that constraint. <span id="booleans-shown"></span></p>
    </section>
  </div>
  <div>
    <section><h2>This step</h2><div id="step" aria-live="polite"></div></section>
    <section>
      <h2>Size of the encoding</h2>
      <table>
        <thead><tr><th></th><th>made so far</th><th>eager, estimated</th></tr></thead>
        <tbody>
          <tr><th>Order literals</th><td id="literals"></td><td id="eager-literals"></td></tr>
          <tr><th>Clauses</th><td id="clauses"></td><td id="eager-clauses"></td></tr>
        </tbody>
      </table>
    </section>
    <section><h2>Decisions in force</h2><div id="decisions"></div></section>
    <section><h2>Steps</h2><div id="log"></div></section>
    <section>
      <h2>Words</h2>
      <dl id="glossary" class="note">
        <dt>Host</dt><dd>The SAT solver that runs the search. It knows only literals and clauses;
          Ladder tells it what the integers imply.</dd>
        <dt>Level</dt><dd>The number of decisions in force. What holds at level 0 holds for good;
          going back to a level undoes all later ones.</dd>
        <dt>Clause</dt><dd>Literals of which at least one is true.</dd>
      </dl>
    </section>
    <p class="note">Keys: &larr; &rarr; step, Home, End; D, C and S go to the next decision, conflict
      and solution, and back with Shift.</p>
  </div>
</main>
)html";

}  // namespace ladder::detail
