// The table of nets, from NetTableData.cs. Rows are made as they are scrolled to, since a board may have thousands.

const GRADE_NAMES = Object.fromEntries([...byId("grade").options].map(option => [option.value, option.text]));
const FAULT_BITS = [1, 2, 4];
const ROWS_AT_ONCE = 100;

const byName = new Intl.Collator("en", { numeric: true }).compare;
const gradeKey = grade => element("i", { className: `key grade-${grade}` });

/** Compares two rows by a column. A number names one of the nine columns of a test and a kind of fault. */
function comparer(column) {
  const isFound = row => row.found[Math.floor(column / 3)] & FAULT_BITS[column % 3];
  return {
    grade: (a, b) => a.grade - b.grade,
    name: (a, b) => byName(a.name, b.name),
    pins: (a, b) => b.joints - b.proved - (a.joints - a.proved),
    missed: (a, b) => byName(a.missed, b.missed),
  }[column] ?? ((a, b) => isFound(b) - isFound(a));
}

class NetTable {
  /** Called with the name of the net that was clicked. */
  onPick = () => {};

  #body = byId("nets").tBodies[0];
  #scroller = byId("scroller");
  #headings = all("[data-sort]");
  #order = null;
  #listed = [];
  #chosen = null;

  constructor({ rows, reasons }) {
    rows.forEach(row => (row.why = row.why.map(number => reasons[number])));
    this.rows = rows;
    this.#headings.forEach(heading => (heading.onclick = () => this.#sort(heading)));
    byId("grade").onchange = () => this.filter();
    this.#scroller.onscroll = () => {
      const { scrollTop, scrollHeight, clientHeight } = this.#scroller;
      if (scrollHeight - scrollTop < 4 * clientHeight) this.#grow(this.#body.rows.length + ROWS_AT_ONCE);
    };
    addEventListener("beforeprint", () => this.#grow(Infinity));
    addEventListener("afterprint", () => this.filter());
    this.#sort(this.#headings[0]);
  }

  /** Lists the nets that fit the search and the chosen grade. */
  filter() {
    const query = searchQuery();
    const grade = byId("grade").value;
    const fits = row => netMatches(row.name, query) || row.pins.some(pin => pinMatches(pin, query));
    const hasGrade = row => grade === "" || row.grade === Number(grade);
    this.#listed = this.rows.filter(row => hasGrade(row) && fits(row)).sort(this.#order);
    const total = counted(this.rows.length, "net");
    const isWhole = this.#listed.length === this.rows.length;
    byId("count").value = isWhole ? total : `${this.#listed.length.toLocaleString("en")} of ${total}`;
    this.#body.replaceChildren();
    this.#scroller.scrollTop = 0;
    this.#grow(ROWS_AT_ONCE);
  }

  choose(name) {
    this.#chosen = name;
    [...this.#body.rows].forEach((line, index) => line.classList.toggle("chosen", this.#listed[index].name === name));
  }

  #sort(heading) {
    const sign = heading.ariaSort === "ascending" ? -1 : 1;
    const compare = comparer(heading.dataset.sort);
    this.#headings.forEach(other => (other.ariaSort = null));
    heading.ariaSort = sign > 0 ? "ascending" : "descending";
    this.#order = (a, b) => sign * compare(a, b);
    this.filter();
  }

  #grow(count) {
    this.#listed.slice(this.#body.rows.length, count).forEach(row => this.#body.append(this.#line(row)));
  }

  #line(row) {
    return element(
      "tr",
      { className: row.name === this.#chosen ? "chosen" : "", onclick: () => this.onPick(row.name) },
      element("td", {}, gradeKey(row.grade), GRADE_NAMES[row.grade]),
      element("td", {}, element("button", { className: "net" }, row.name)),
      element("td", { className: "mid" }, row.joints > 0 ? `${row.proved} of ${row.joints}` : "–"),
      ...row.found.flatMap((found, test) => this.#cells(found, row.why[test])),
      element("td", { className: "test" }, row.missed),
    );
  }

  /** A mark for each kind of fault, or across all three the reason why the test finds none. */
  #cells(found, why) {
    const title = why?.reason ?? "";
    if (!found) return [element("td", { colSpan: 3, className: "why test" }, title)];
    return FAULT_BITS.map((bit, index) => {
      const className = `mid ${found & bit ? "yes" : "no"} ${index === 0 ? "test" : ""}`;
      return element("td", { className, title: found & bit ? "" : title }, found & bit ? "✓" : "–");
    });
  }
}

