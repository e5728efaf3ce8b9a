// What the page shows: a section (one trace or system), a step H, and a signal.

const page = JSON.parse(byId("page-data").textContent);
const view = {
  section: null,
  step: 0,
  signal: 0,
  timePlots: null,
  sweepPlot: null,
  hiddenMethods: new Set(),
};
const signalTable = new Table(byId("signals"), pickSignal);

function show(id, text) {
  byId(id).hidden = !text;
  byId(id).textContent = text || "";
}

const errorOf = (signal, m) => signal.errors[view.step * view.section.head.methods.length + m];
const verdictOf = (signal, m) => signal.verdicts[view.step * view.section.head.methods.length + m];
const baselineOf = (head) => head.methods.findIndex((method) => method.isBaseline);

// What the table of signals can show. `key` gives a cell's number, or NaN.
const MEASURES = {
  range: {
    title: "mean error, as a share of the range",
    suits: () => true,
    key: (signal, m) => (signal.range > 0 ? errorOf(signal, m) / signal.range : NaN),
    text: percentText,
  },
  baseline: {
    title: "mean error, as a share of ZOH's",
    suits: ({ head }) => baselineOf(head) >= 0 && head.methods.length > 1,
    key: (signal, m) => {
      const base = errorOf(signal, baselineOf(view.section.head));
      return signal.range > 0 && base > 0 ? errorOf(signal, m) / base : NaN;
    },
    text: percentText,
  },
  absolute: {
    title: "mean error, in the signal's unit",
    suits: () => true,
    key: errorOf,
    text: (error) => numberText(error, 3),
  },
  largest: {
    title: "largest H within the tolerance",
    suits: ({ signals }) => signals.some((signal) => signal.largestH),
    key: (signal, m) => (signal.range > 0 ? signal.largestH[m] : NaN),
    text: (H) => (H > 0 ? durationText(H) : "none"),
    ignoresStep: true,
  },
};

function measureCell(measure, signal, m) {
  const error = errorOf(signal, m),
    key = measure.key(signal, m);
  if (measure.ignoresStep) return Number.isNaN(key) ? { text: "-" } : { text: measure.text(key), key };
  if (error < 0) return { text: "diverged", key: Infinity, className: "fail" };
  if (error === null || Number.isNaN(key)) return { text: "-" };
  const [mark, className] = { p: [" ✓", "pass"], f: [" ✗", "fail"], "-": ["", ""] }[verdictOf(signal, m)];
  return { text: measure.text(key) + mark, key, className };
}

function showSignalTable() {
  const { head, signals } = view.section,
    measure = MEASURES[byId("measure").value];
  const words = byId("filter").value.toLowerCase().split(" ");
  const isWanted = (signal) =>
    words.every((word) => `${signal.name} ${signal.note || ""}`.toLowerCase().includes(word)) &&
    (!byId("failing").checked || head.methods.some((_, m) => verdictOf(signal, m) === "f"));
  const makeRow = (signal, id) => ({
    id,
    cells: [
      { text: withUnit(signal.name, signal.unit), note: signal.note },
      ...head.methods.map((_, m) => measureCell(measure, signal, m)),
    ],
  });
  const rows = signals.flatMap((signal, id) => (isWanted(signal) ? [makeRow(signal, id)] : []));
  const columns = head.methods.map(({ name, colour }) => ({ group: measure.title, title: name, colour }));
  signalTable.show([{ title: "signal", isText: true }, ...columns], rows);

  const notes = [rows.length ? "Pick a signal to plot it, or a heading to sort." : "No signal matches."];
  if (signals.length < head.signalCount) {
    notes.push(
      `The page has room for the ${signals.length} of ${head.signalCount} signals with the largest errors.`,
    );
  }
  show("signals-note", notes.join(" "));
}

function showTally() {
  const { head } = view.section,
    step = head.steps[view.step];
  const limit = `${numberText(100 * head.tolerance, 6)} %`;
  const coarse = step.tooCoarse ? " The trace is too coarse to judge this H." : "";
  const rule = `At H = ${step.name}, a signal passes if its mean error is within ${limit} of its range.`;
  show("tally-title", (head.tolerance > 0 ? rule : "") + coarse);
  byId("tally").hidden = !head.tolerance;
  byId("tally").replaceChildren(
    ...head.methods.map(({ name, colour }, m) => {
      const failing = step.failing[m],
        passing = step.passing[m];
      const [className, text] = failing
        ? ["fail", `✗ ${failing} of ${failing + passing} fail`]
        : passing
          ? ["pass", `✓ ${passing} of ${passing} pass`]
          : ["", "not judged"];
      return element("li", { className }, swatch(colour), `${name}: ${text}`);
    }),
  );
}

function makeBarChart(method, [title, isContexts, ...bars]) {
  const grid = element("div", { className: "bars" });
  for (let i = 0; i < bars.length; i += 2) {
    const context = isContexts && page.contexts.find(({ name }) => name === bars[i]),
      bar = element("div", {});
    Object.assign(bar.style, { width: `${100 * bars[i + 1]}%`, background: (context || method).colour });
    const label = element("span", { title: context ? context.meaning : "" }, bars[i]);
    grid.append(label, bar, element("span", {}, percentText(bars[i + 1])));
  }
  return element("div", {}, element("h3", {}, `${method.name}: ${title}`), grid);
}

function notesOn(signal, curves, step) {
  const { head } = view.section,
    notes = signal.note ? [`${signal.note[0].toUpperCase()}${signal.note.slice(1)}.`] : [];
  if (!canPlot) return [...notes, "There are no plots, since the program was built without dygraphs."];
  if (!curves)
    return [...notes, "The page has no room for this signal's curves. Choose fewer signals with --signal."];
  if (step !== view.step) notes.push(`The page holds curves for H = ${head.steps[step].name} only.`);
  if (curves.stepsPerKept > 1) {
    notes.push(
      `Of every ${curves.stepsPerKept} steps, the page holds the one with the largest error. The shaded ` +
        "stretch has them all. With fewer signals (--signal), more steps fit.",
    );
  }
  curves.methods.forEach(({ divergedAt }, m) => {
    if (divergedAt) notes.push(`${head.methods[m].name} diverged at ${durationText(divergedAt)}.`);
  });
  return notes;
}

// The plots keep their span of time, so that signals can be compared in it.
function pickSignal(index) {
  const { head, signals, curves: lists } = view.section,
    signal = signals[index];
  const packedAt = (step) => (lists[step] || [])[index];
  const step = packedAt(view.step) ? view.step : head.focus;
  const curves = packedAt(step) && readCurves(packedAt(step)),
    span = view.timePlots && view.timePlots.span;
  view.signal = index;
  signalTable.mark(index);
  show("signal-title", `${withUnit(signal.name, signal.unit)} at H = ${head.steps[step].name}`);
  show("signal-note", notesOn(signal, curves, step).join(" "));

  dropPlots();
  byId("curves").hidden = !(canPlot && curves);
  byId("sweep").hidden = true;
  if (canPlot && curves) {
    view.timePlots = new TimePlots(head, signal, curves, page.contexts, view.hiddenMethods, span);
    byId("zoom-stretch").hidden = !(curves.stretch[1] > curves.stretch[0]);
  }
  if (canPlot) view.sweepPlot = makeSweepPlot(head, signal);
  const charts = (method, m) => (method.choices || []).map((chart) => makeBarChart(head.methods[m], chart));
  byId("choices").replaceChildren(...(curves ? curves.methods.flatMap(charts) : []));
}

function dropPlots() {
  for (const plots of [view.timePlots, view.sweepPlot]) if (plots) plots.destroy();
  view.timePlots = view.sweepPlot = null;
}

function pickStep(step) {
  view.step = step;
  showTally();
  showSignalTable();
  byId("signal").hidden = view.section.signals.length === 0;
  if (!byId("signal").hidden) pickSignal(view.signal);
}

function showAnswer(answer) {
  const holder = byId("section-answer");
  holder.hidden = !answer;
  if (!answer) return;
  holder.replaceChildren(element("h2", {}, answer.headline));
  if (answer.command) holder.append(element("pre", {}, answer.command));
  for (const [text, isItem] of answer.sentences)
    holder.append(element("p", { className: isItem ? "item" : "" }, text));
}

function showWarnings(warnings) {
  const holder = byId("warnings");
  holder.hidden = warnings.length === 0;
  holder.querySelector("summary").textContent = counted(warnings.length, "warning");
  holder.querySelector("ul").replaceChildren(...warnings.map((text) => element("li", {}, text)));
}

function readSection(index) {
  const data = byId(`section-${index}`);
  return data ? JSON.parse(data.textContent) : {};
}

function pickSection(index) {
  dropPlots();
  view.section = readSection(index);
  byId("section").hidden = !view.section.head;
  const { failure } = view.section;
  show(
    "no-section",
    !view.section.head &&
      (failure ? `This trace failed: ${failure}.` : "The page has no room for this trace."),
  );
  if (!view.section.head) return;
  view.signal = 0;
  const { head } = view.section;
  show("section-title", page.overview ? head.title : "Signals");
  show("extent", head.extent);
  showAnswer(head.answer);
  showWarnings(head.warnings);
  byId("step").replaceChildren(
    ...head.steps.map((step, i) => new Option(step.name, i, false, i === head.focus)),
  );
  byId("step-label").hidden = head.steps.length < 2;
  byId("failing-label").hidden = !head.tolerance;
  const measures = Object.entries(MEASURES).filter(([, measure]) => measure.suits(view.section));
  byId("measure").replaceChildren(...measures.map(([name, measure]) => new Option(measure.title, name)));
  byId("section-totals").hidden = !head.table;
  if (head.table) new Table(byId("section-table")).showGrid(head.table);
  pickStep(head.focus);
}

function showCampaign() {
  const overview = new Table(byId("overview"), (index) => {
    overview.mark(index);
    pickSection(index);
  });
  byId("campaign").hidden = false;
  overview.showGrid(page.overview);
  if (page.totals) new Table(byId("totals")).showGrid(page.totals);
  overview.onPick(
    Math.max(
      overview.rows.findIndex(({ id }) => readSection(id).head),
      0,
    ),
  );
}

byId("filter").oninput = byId("measure").onchange = byId("failing").onchange = showSignalTable;
byId("step").onchange = (event) => pickStep(Number(event.target.value));
byId("zoom-in").onclick = () => view.timePlots.zoomBy(3);
byId("zoom-out").onclick = () => view.timePlots.zoomBy(1 / 3);
byId("zoom-stretch").onclick = () => view.timePlots.zoom(view.timePlots.curves.stretch);
byId("zoom-whole").onclick = () => view.timePlots.zoom([0, view.section.head.time.duration]);
if (page.overview) showCampaign();
else pickSection(0);
