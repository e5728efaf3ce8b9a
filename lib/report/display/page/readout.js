// The table under the plot, which gives the values at the pointer and switches methods on and off.

class Readout {
  constructor(head, curves, contexts, hiddenMethods, onSwitch) {
    Object.assign(this, { head, curves, contexts });
    const has = (part) => curves.methods.some((method) => method[part]);
    this.parts = ["value", "error", "contexts", "step"].filter(has);
    const stepped = curves.marksPerStep > 0;
    const titles = {
      value: "value",
      error: stepped ? "step's error" : "error",
      contexts: "context",
      step: "H",
    };
    const makeRow = (...name) =>
      element(
        "tr",
        {},
        element("td", { className: "text" }, ...name),
        ...this.parts.map(() => element("td", {})),
      );

    this.time = element("th", { className: "text" }, "point at a plot");
    this.truthRow = makeRow(swatch("#000"), head.truth);
    this.truthRow.hidden = !curves.truth;
    this.rows = head.methods.map(({ name, colour }) => {
      const box = element("input", { type: "checkbox", checked: !hiddenMethods.has(name) });
      box.onchange = () => onSwitch(name, box.checked);
      return makeRow(element("label", { title: name }, box, swatch(colour), name));
    });
    const headRow = element(
      "tr",
      {},
      this.time,
      ...this.parts.map((part) => element("th", {}, titles[part])),
    );
    const body = element("tbody", {}, this.truthRow, ...this.rows);
    byId("readout").replaceChildren(element("table", {}, element("thead", {}, headRow), body));
  }

  // To the digits that the page holds, and no further.
  valueText(found) {
    if (!found) return "";
    const quantum = this.curves.values[1] * 10,
      value = quantum * Math.round(found.value / quantum);
    const digits = Math.floor(Math.log10(Math.abs(value) / quantum + 1)) + 1;
    return (found.isExact ? "" : "≈ ") + numberText(value, Math.min(digits, 15));
  }

  // The nearest time at which the page has true values. In a replay it comes with its mark among the
  // predictions, unless no step was kept within `reach` seconds.
  snap(t, reach) {
    const { truth, methods, marksPerStep } = this.curves;
    const predictions = marksPerStep > 0 && methods[0].value;
    if (predictions) {
      const after = indexAt(predictions.t, t),
        mark = nearestIndex(predictions.t, t);
      if (after % marksPerStep > 0 || Math.abs(predictions.t[mark] - t) <= reach)
        return { t: predictions.t[mark], mark };
    }
    const series = truth || methods.map((method) => method.value).find(Boolean);
    return { t: series ? series.t[nearestIndex(series.t, t)] : t, mark: null };
  }

  predictionCells(method, mark) {
    if (mark === null) return { value: "step not kept" };
    const step = Math.floor(mark / this.curves.marksPerStep);
    return {
      value: this.valueText({ value: method.value.v[mark], isExact: true }),
      error: numberText(method.error.v[step], 3),
      contexts: method.contexts && this.contexts[method.contexts[step]].name,
    };
  }

  runCells(method, t) {
    const error = valueAt(method.error, t);
    const step =
      method.step && method.step.v[Math.max(indexAt(method.step.t, t * (1 + 1e-12) + 1e-300) - 1, 0)];
    return {
      value: method.divergedAt <= t ? "diverged" : this.valueText(valueAt(method.value, t)),
      error: error && (error.isExact ? "" : "≈ ") + numberText(error.value, 3),
      step: step && durationText(step),
    };
  }

  // Returns the time that it shows.
  show(wanted, reach) {
    const { t, mark } = this.snap(wanted, reach),
      { marksPerStep, methods, truth } = this.curves;
    const fill = (row, cells) =>
      this.parts.forEach((part, c) => (row.cells[c + 1].textContent = cells[part] || ""));
    const { shift, scale, label } = this.head.time;
    this.time.textContent = `at ${numberText((t + shift) * scale, 10)} ${label.match(/\[(.*)\]$/)[1]}`;
    fill(this.truthRow, {
      value: this.valueText(valueAt(truth, t, mark !== null && mark % marksPerStep === 0)),
    });
    methods.forEach((method, m) =>
      fill(this.rows[m], marksPerStep ? this.predictionCells(method, mark) : this.runCells(method, t)),
    );
    return t;
  }
}
