// The plots of one signal, drawn by dygraphs.

const canPlot = typeof Dygraph !== "undefined";
const STRIP_HEIGHT = 10;

// To the digit in which neighbouring ticks differ.
function tickText(number, [low, high]) {
  const width = high - low;
  if (Math.abs(number) < 1e-9 * width) return "0";
  return numberText(number, Math.min(Math.max(Math.ceil(Math.log10(Math.abs(number) / width)), 0) + 3, 15));
}

// dygraphs writes labels as HTML, so it gets none from the data. The style sheet shows these two as text.
function makePlot(id, rows, xLabel, yLabel, options) {
  Object.assign(byId(id).dataset, { xLabel, yLabel });
  return new Dygraph(byId(id), rows, {
    connectSeparatedPoints: true,
    gridLineColor: "#e6e6e6",
    axisLineColor: "#777",
    highlightCircleSize: 0,
    legend: "never",
    rightGap: 22,
    strokeWidth: 1.4,
    ...options,
  });
}

// dygraphs wants one table for all series. Null in it is passed over, and NaN breaks the line, as is needed
// after a step whose successor was not kept.
function tableOf(list, toX, shift, marksPerStep) {
  const rows = [];
  for (const times of new Set(list.filter(Boolean).map((series) => series.t))) {
    const makeRow = (t, value) => [
      toX(t),
      ...list.map((series) => (series && series.t === times ? value(series) : null)),
    ];
    const isStepped = marksPerStep > 0 && !(list[0] && list[0].t === times);
    times.forEach((t, i) => {
      rows.push(makeRow(t, (series) => series.v[i] + shift));
      if (isStepped && (i + 1) % marksPerStep === 0 && times[i + 1] > t) rows.push(makeRow(t, () => NaN));
    });
  }
  return rows.sort((a, b) => a[0] - b[0]);
}

// The plots against time. They show the same span, and share a cursor and a readout.
class TimePlots {
  constructor(head, signal, curves, contexts, hiddenMethods, span) {
    Object.assign(this, { head, curves, contexts, hiddenMethods, panels: [] });
    this.toX = (t) => (t + head.time.shift) * head.time.scale;
    this.toTime = (x) => x / head.time.scale - head.time.shift;
    this.span = span || [0, head.time.duration];
    this.readout = new Readout(head, curves, contexts, hiddenMethods, (name, on) => {
      hiddenMethods[on ? "delete" : "add"](name);
      this.zoom(this.span);
    });
    this.withContexts = curves.methods.findIndex((method) => method.contexts);
    this.showContextKey();
    this.addPanel("value", curves.label);
    this.addPanel("error", withUnit(curves.marksPerStep ? "error in each step" : "error", signal.unit));
    this.addPanel("cumulative", withUnit("cumulative error", signal.unit && `${signal.unit} × s`));
    this.addPanel("step", "H [s]");
  }

  showContextKey() {
    const key = byId("context-key");
    key.hidden = this.withContexts < 0;
    if (key.hidden) return;
    const chip = ({ name, meaning, colour }) => element("li", { title: meaning }, swatch(colour), name);
    const method = this.head.methods[this.withContexts].name;
    const title = `The strip gives the context in which ${method} saw each step:`;
    key.replaceChildren(element("li", { className: "hint" }, title), ...this.contexts.map(chip));
  }

  addPanel(part, label) {
    const { curves, head } = this,
      holder = byId(`${part}-plot`),
      isValue = part === "value";
    const list = [isValue ? curves.truth : null, ...curves.methods.map((method) => method[part])];
    holder.hidden = !list.some(Boolean);
    if (holder.hidden) return;
    const panel = {
      part,
      isValue,
      list,
      shift: isValue ? curves.shift : 0,
      cursor: element("div", { className: "cursor" }),
    };
    const fromUser = (plot) => {
      const [from, to] = plot.xAxisRange();
      if (
        panel.plot &&
        !this.isZooming &&
        (from !== this.toX(this.span[0]) || to !== this.toX(this.span[1]))
      ) {
        this.zoom([this.toTime(from), this.toTime(to)]);
      }
    };
    const rows = tableOf(list, this.toX, panel.shift, isValue ? curves.marksPerStep : 0);
    panel.plot = makePlot(holder.id, rows, head.time.label, label, {
      labels: ["time", ...list.map((_, i) => `series${i}`)],
      colors: ["#000000", ...head.methods.map((method) => method.colour)],
      series: { series0: { strokeWidth: 2.5, drawGapEdgePoints: false } },
      stepPlot: part === "step",
      drawGapEdgePoints: isValue && curves.stepsPerKept > 1,
      pointSize: 1.2,
      axes: {
        x: { pixelsPerLabel: 70, axisLabelFormatter: (x, _, __, plot) => tickText(x, plot.xAxisRange()) },
        y: { axisLabelWidth: 58, axisLabelFormatter: (y, _, __, plot) => tickText(y, plot.yAxisRange()) },
      },
      underlayCallback: isValue ? (canvas, area, plot) => this.drawUnder(canvas, area, plot) : null,
      drawCallback: fromUser,
      ...this.viewOf(panel),
    });
    panel.cursor.hidden = true;
    holder.append(panel.cursor);
    holder.onpointermove = holder.onpointerdown = (event) => this.point(panel.plot, event);
    holder.ondblclick = () => this.zoom([0, head.time.duration]);
    this.panels.push(panel);
  }

  // The truth sets the height, so that a prediction far off or a run that diverges does not flatten the rest.
  viewOf({ part, isValue, list, shift }) {
    const visibility = [true, ...this.head.methods.map((method) => !this.hiddenMethods.has(method.name))];
    const isStable = (i) => i === 0 || part === "step" || !this.curves.methods[i - 1].divergedAt;
    const stable = list.filter((series, i) => series && visibility[i] && isStable(i));
    let [low, high] = extremes(stable.length ? stable : list, ...this.span);
    const [least, most] = extremes([list[0]], ...this.span),
      room = 0.5 * (most - least);
    if (room > 0) [low, high] = [Math.max(low, least - room), Math.min(high, most + room)];
    if (low > high) low = high = 0;
    if (!isValue) low = 0;
    const margin = 0.08 * (high - low || Math.abs(high + shift) || 1);
    const valueRange = [isValue ? low + shift - 1.5 * margin : 0, high + shift + margin];
    return { visibility, valueRange, dateWindow: this.span.map(this.toX) };
  }

  // Shades the stretch that has every step, and draws the strip of contexts.
  drawUnder(canvas, area, plot) {
    const { stepsPerKept, stretch, marksPerStep, methods } = this.curves;
    const band = (from, to, top, colour) => {
      const place = (t) => plot.toDomXCoord(this.toX(t));
      const left = Math.max(place(from), area.x),
        right = Math.min(place(to), area.x + area.w);
      canvas.fillStyle = colour;
      if (right >= left) canvas.fillRect(left, top, Math.max(right - left, 1), area.y + area.h - top);
    };
    if (stepsPerKept > 1) band(...stretch, area.y, "#fbf3c4");
    if (this.withContexts < 0) return;
    const { value, contexts } = methods[this.withContexts];
    [...contexts].forEach((context, step) => {
      const first = step * marksPerStep;
      band(
        value.t[first],
        value.t[first + marksPerStep - 1],
        area.y + area.h - STRIP_HEIGHT,
        this.contexts[context].colour,
      );
    });
  }

  point(plot, event) {
    const timeAt = (pixel) => this.toTime(plot.toDataXCoord(pixel));
    const pixel = plot.eventToDomCoords(event)[0],
      wanted = timeAt(pixel);
    const x = this.toX(this.readout.show(wanted, timeAt(pixel + 8) - wanted));
    for (const panel of this.panels) {
      const area = panel.plot.getArea(),
        left = panel.plot.toDomXCoord(x);
      panel.cursor.hidden = left < area.x - 1 || left > area.x + area.w + 1;
      Object.assign(panel.cursor.style, { left: `${left}px`, top: `${area.y}px`, height: `${area.h}px` });
    }
  }

  // The span stays within the run, and above the resolution of the times.
  zoom([from, to]) {
    const { duration } = this.head.time,
      width = Math.min(Math.max(to - from, 1e-9 * duration), duration);
    const start = Math.max(Math.min(from, duration - width), 0);
    this.span = [start, start + width];
    this.isZooming = true;
    for (const panel of this.panels) {
      panel.cursor.hidden = true;
      panel.plot.updateOptions(this.viewOf(panel));
    }
    this.isZooming = false;
  }

  zoomBy(factor) {
    const middle = (this.span[0] + this.span[1]) / 2,
      half = (this.span[1] - middle) / factor;
    this.zoom([middle - half, middle + half]);
  }

  destroy() {
    for (const panel of this.panels) panel.plot.destroy();
  }
}

// One signal's mean error against H. Both axes hold logarithms. Returns null if there is nothing to draw.
function makeSweepPlot(head, signal) {
  const count = head.methods.length,
    tolerance = head.tolerance * signal.range;
  // A line runs past an H that was not tried, and breaks where there is no error or the run diverged.
  const log = (number) => (number === null ? null : number > 0 ? Math.log10(number) : NaN);
  const rows = head.steps.map((step, i) =>
    [step.H, ...signal.errors.slice(i * count, (i + 1) * count), tolerance].map(log),
  );
  const heights = rows.flatMap((row) => row.slice(1)).filter(Number.isFinite);
  byId("sweep").hidden = rows.length < 2 || !signal.errors.some((error) => error > 0);
  if (byId("sweep").hidden) return null;

  const key = head.methods.map(({ name, colour }, m) => {
    const allowed =
      signal.largestH && signal.range > 0 && (signal.largestH[m] ? durationText(signal.largestH[m]) : "none");
    return element("li", {}, swatch(colour), allowed ? `${name} allows ${allowed}` : name);
  });
  if (tolerance > 0)
    key.push(element("li", {}, `- - - tolerance, ${numberText(100 * head.tolerance, 6)} % of the range`));
  byId("sweep-key").replaceChildren(...key);

  const stepTicks = (low, high, pixels) => {
    const ticks = [];
    for (const { H, name } of head.steps) {
      const room = ticks.length ? ((log(H) - ticks[ticks.length - 1].v) / (high - low)) * pixels : Infinity;
      if (room > 75) ticks.push({ v: log(H), label: name });
    }
    return ticks;
  };
  const decadeTicks = (low, high) => {
    const ticks = [];
    for (let v = Math.ceil(low); v <= high; v += Math.ceil((high - low) / 8))
      ticks.push({ v, label: numberText(10 ** v, 1) });
    return ticks;
  };
  const ringAnswers = (canvas, _, plot) =>
    head.methods.forEach(({ colour, largestH }, m) => {
      const row =
        rows[head.steps.findIndex((step) => step.H === (signal.largestH ? signal.largestH[m] : largestH))];
      if (!row) return;
      Object.assign(canvas, { strokeStyle: colour, lineWidth: 2 }).beginPath();
      canvas.arc(...plot.toDomCoords(row[0], row[m + 1]), 7, 0, 2 * Math.PI);
      canvas.stroke();
    });
  return makePlot("sweep-plot", rows, "communication step H", withUnit("mean error", signal.unit), {
    labels: ["H", ...head.methods.map((_, m) => `series${m}`), "tolerance"],
    colors: [...head.methods.map((method) => method.colour), "#000000"],
    series: { tolerance: { strokePattern: Dygraph.DASHED_LINE, drawPoints: false, strokeWidth: 1 } },
    drawPoints: true,
    pointSize: 2.5,
    xRangePad: 16,
    valueRange: [Math.floor(Math.min(...heights) - 0.05), Math.ceil(Math.max(...heights) + 0.05)],
    interactionModel: {},
    axes: { x: { ticker: stepTicks }, y: { ticker: decadeTicks, axisLabelWidth: 58 } },
    underlayCallback: ringAnswers,
  });
}
