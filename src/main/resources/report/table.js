// A table with a row for each method, which sorts by any column.

function make(tag, text = "") {
  return Object.assign(document.createElement(tag), { textContent: text });
}

class Table {
  #element;
  #columns;
  #methods;
  #onChoice;
  #rows = [];
  #chosen = 0;
  #order = null;

  constructor(element, columns, methods, onChoice) {
    this.#element = element;
    this.#columns = [{ title: "Method", better: "NEITHER" }, ...columns];
    this.#methods = methods;
    this.#onChoice = onChoice;
    element.createTHead().insertRow().append(...this.#columns.map((column, index) => this.#heading(column, index)));
    element.createTBody();
  }

  show(rows, chosen) {
    this.#rows = rows.map((values, method) => ({ method, cells: [this.#methods[method], ...values] }));
    this.#chosen = chosen;
    this.#draw();
  }

  #heading({ title, better }, index) {
    const cell = make("th");
    const button = cell.appendChild(make("button", title));
    button.title = { HIGHER: "Higher is better", LOWER: "Lower is better" }[better] ?? "";
    cell.onclick = () => {
      const bestFirst = better === "LOWER" || index === 0 ? 1 : -1;
      this.#order = { index, sign: this.#order?.index === index ? -this.#order.sign : bestFirst };
      for (const other of cell.parentNode.cells) other.removeAttribute("aria-sort");
      cell.setAttribute("aria-sort", this.#order.sign > 0 ? "ascending" : "descending");
      this.#draw();
    };
    return cell;
  }

  #draw() {
    const best = this.#columns.map(({ better }, index) => {
      const values = this.#rows.slice(1).map(({ cells }) => cells[index]).filter((value) => value !== null);
      return better === "NEITHER" || values.length < 2 ? NaN : Math[better === "HIGHER" ? "max" : "min"](...values);
    });
    const rows = this.#order ? this.#rows.toSorted((one, other) => this.#compare(one, other)) : this.#rows;
    this.#element.tBodies[0].replaceChildren(...rows.map(({ method, cells }) => {
      const row = make("tr");
      row.setAttribute("aria-current", method === this.#chosen);
      row.onclick = () => this.#onChoice(method);
      row.append(...cells.map((value, index) => {
        const cell = index === 0 ? make("th", value) : make("td", value?.toFixed(this.#columns[index].decimals) ?? "–");
        cell.classList.toggle("best", method > 0 && value === best[index]);
        return cell;
      }));
      return row;
    }));
  }

  // Empty cells go last either way.
  #compare(one, other) {
    const [a, b] = [one, other].map(({ cells }) => cells[this.#order.index]);
    if (a === null || b === null) return (a === null) - (b === null);
    return this.#order.sign * ((a > b) - (a < b));
  }
}
