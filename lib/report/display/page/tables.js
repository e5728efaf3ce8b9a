// Elements, numbers as text, and tables that sort. Text from the data only ever becomes text nodes.

const byId = (id) => document.getElementById(id);

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function swatch(colour) {
  const made = element("span", { className: "swatch" });
  made.style.background = colour;
  return made;
}

function numberText(number, digits) {
  const rounded = Number(number.toPrecision(digits)),
    size = Math.abs(rounded);
  return size !== 0 && (size < 1e-4 || size >= 10 ** Math.max(digits, 6))
    ? rounded.toExponential()
    : String(rounded);
}

// As the commands print a share.
function percentText(share) {
  const percent = 100 * share;
  if (percent >= 99.95 && percent < 1e6) return `${percent.toFixed(0)} %`;
  return `${percent >= 0.001 && percent < 99.95 ? percent.toPrecision(3) : numberText(percent, 2)} %`;
}

function durationText(seconds) {
  const units = [
    ["s", 1],
    ["ms", 1e3],
    ["µs", 1e6],
    ["ns", 1e9],
  ];
  const [name, scale] = units.find((unit) => seconds * unit[1] >= 0.99999) || units[3];
  return `${numberText(seconds * scale, 4)} ${name}`;
}

const withUnit = (name, unit) => (unit ? `${name} [${unit}]` : name);
const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

const MOST_ROWS = 1000;
const collator = new Intl.Collator("en", { numeric: true });

// A column is {group, title, isText, colour}. A row is {id, cells}, and a cell {text, key, note, className}.
// `onPick`, if given, is called with the id of a row that the user picks.
class Table {
  constructor(holder, onPick) {
    Object.assign(this, { holder, onPick, order: null, picked: null });
  }

  show(columns, rows, footer = []) {
    Object.assign(this, { columns, rows, footer });
    if (this.order && this.order.column >= columns.length) this.order = null;
    const body = element(
      "tbody",
      {},
      ...this.sorted()
        .slice(0, MOST_ROWS)
        .map((row) => this.makeRow(row)),
    );
    if (rows.length > MOST_ROWS) {
      const text = `${rows.length - MOST_ROWS} more rows; sort or search to reach them`;
      body.append(
        element("tr", {}, element("td", { colSpan: columns.length, className: "text hint" }, text)),
      );
    }
    const foot = element("tfoot", {}, ...footer.map((row) => this.makeRow(row)));
    this.holder.replaceChildren(element("table", {}, this.makeHead(), body, foot));
    this.mark(this.picked);
  }

  // A chop_grid.
  showGrid({ columns, texts, keys, footerRows }) {
    const rows = [];
    for (let first = 0; first < texts.length; first += columns.length) {
      rows.push({
        id: rows.length,
        cells: columns.map((_, c) => ({ text: texts[first + c], key: keys[first + c] })),
      });
    }
    const footer = rows.splice(rows.length - footerRows);
    this.show(columns, rows, footer);
  }

  mark(id) {
    this.picked = id;
    for (const row of this.holder.querySelectorAll("tr.pickable"))
      row.setAttribute("aria-current", row.rowId === id);
  }

  // Cells without a number stay at the end.
  sorted() {
    if (!this.order) return this.rows;
    const { column, sign } = this.order;
    const lacks = (cell) => typeof cell.key !== "number";
    const compare = (a, b) => {
      if (this.columns[column].isText) return sign * collator.compare(a.text, b.text);
      return lacks(a) || lacks(b) ? lacks(a) - lacks(b) : sign * ((a.key > b.key) - (a.key < b.key));
    };
    return [...this.rows].sort((a, b) => compare(a.cells[column], b.cells[column]));
  }

  sortBy(column) {
    const first = this.columns[column].isText ? 1 : -1;
    this.order = { column, sign: this.order && this.order.column === column ? -this.order.sign : first };
    this.show(this.columns, this.rows, this.footer);
    this.holder.querySelectorAll("th button")[column].focus();
  }

  makeHead() {
    const groups = element("tr", {}),
      titles = element("tr", {});
    this.columns.forEach((column, c) => {
      if (c > 0 && column.group === this.columns[c - 1].group) groups.lastChild.colSpan++;
      else groups.append(element("th", { className: "group" }, column.group || ""));
      const button = element("button", { onclick: () => this.sortBy(c) }, column.title);
      if (column.colour) button.prepend(swatch(column.colour));
      titles.append(element("th", { className: column.isText ? "text" : "" }, button));
      if (this.order && this.order.column === c) {
        titles.lastChild.setAttribute("aria-sort", this.order.sign > 0 ? "ascending" : "descending");
      }
    });
    return element("thead", {}, ...(groups.textContent ? [groups, titles] : [titles]));
  }

  makeRow({ id, cells }) {
    const row = element(
      "tr",
      this.onPick ? { className: "pickable", rowId: id, onclick: () => this.onPick(id) } : {},
    );
    cells.forEach((cell, c) => {
      const className = this.columns[c].isText ? "text" : cell.className || "";
      const made = element(
        "td",
        { className },
        c === 0 && this.onPick ? element("button", {}, cell.text) : cell.text,
      );
      if (cell.note) made.append(element("small", {}, cell.note));
      row.append(made);
    });
    return row;
  }
}
