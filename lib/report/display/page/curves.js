// Reads the curves that curve_text.c writes, and finds values in them.

const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

function readIntegers(text) {
  const numbers = [];
  let sum = 0,
    weight = 1,
    last = 0,
    rise = 0;
  for (const character of text) {
    const digit = DIGITS.indexOf(character);
    sum += (digit % 32) * weight;
    weight *= 32;
    if (digit >= 32) continue;
    const now = last + rise + (sum % 2 ? -(sum + 1) / 2 : sum / 2);
    rise = numbers.length ? now - last : 0;
    numbers.push((last = now));
    sum = 0;
    weight = 1;
  }
  return numbers;
}

// A series is {t, v}. Series with the same times share one array of them, and a missing series is null.
function readCurves(packed) {
  const linear =
    ([base, quantum]) =>
    (n) =>
      base + quantum * n;
  const value = linear(packed.values);
  const size = (n) => (n === 0 ? 0 : Math.exp(linear(packed.sizes)(n)));
  const read = (series, before, convert) => {
    if (!series) return null;
    const t = series.t ? readIntegers(series.t).map(linear(packed.times)) : before.t;
    return { t, v: readIntegers(series.v).map(convert) };
  };
  let before = {};
  const methods = packed.methods.map((method) => {
    before = {
      ...method,
      value: read(method.value, before.value, value),
      error: read(method.error, before.error, size),
      cumulative: read(method.cumulative, before.cumulative, size),
      step: read(method.step, null, size),
    };
    return before;
  });
  return { ...packed, truth: read(packed.truth, null, value), methods };
}

// The index of the first time that is not before t.
function indexAt(times, t) {
  let low = 0,
    high = times.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (times[middle] < t) low = middle + 1;
    else high = middle;
  }
  return low;
}

// Of two marks at one time, this is the one on t's side.
function nearestIndex(times, t) {
  const after = indexAt(times, t);
  return after === times.length || (after > 0 && t - times[after - 1] < times[after] - t) ? after - 1 : after;
}

// {value, isExact} on the line through the marks; null outside them. `late` takes the value after a jump.
function valueAt(series, t, late) {
  if (!series) return null;
  let i = indexAt(series.t, t);
  while (late && series.t[i + 1] === t) i++;
  if (series.t[i] === t) return { value: series.v[i], isExact: true };
  if (i === 0 || i === series.t.length) return null;
  const share = (t - series.t[i - 1]) / (series.t[i] - series.t[i - 1]);
  return { value: series.v[i - 1] + share * (series.v[i] - series.v[i - 1]), isExact: false };
}

// The least and the greatest value of some series between two times.
function extremes(list, from, to) {
  let low = Infinity,
    high = -Infinity;
  for (const series of list.filter(Boolean)) {
    const edges = [valueAt(series, from, true), valueAt(series, to)]
      .filter(Boolean)
      .map((edge) => edge.value);
    for (const v of edges.concat(series.v.slice(indexAt(series.t, from), indexAt(series.t, to)))) {
      low = Math.min(low, v);
      high = Math.max(high, v);
    }
  }
  return [low, high];
}
