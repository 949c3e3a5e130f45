// The cells by which a row refers to exchanges. They show flows, and hold the exchanges' ids.

import { element } from "./grid.js";

export class ExchangeInputs {
  // `storedIds` are never given to a new exchange, or the server would take it for the removed one.
  constructor({ exchanges, allocations }, storedIds, texts) {
    Object.assign(this, { exchanges, allocations, storedIds, texts });
  }

  // Return the exchanges that have a flow and pass the test, as pairs of id and name. Those without an id get one.
  named(isWanted = () => true) {
    // The factors of a removed exchange must not pass to a new one.
    const citedIds = this.allocations.flatMap((factor) => [factor.product, ...(factor.exchanges ?? [])]);
    const takenIds = new Set([...this.storedIds, ...citedIds, ...this.exchanges.map((exchange) => exchange.id)]);
    let number = 1;
    return this.exchanges.flatMap((exchange, index) => {
      if (!exchange.flow) return [];
      while (!exchange.id && takenIds.has(String(number))) number += 1;
      exchange.id ||= String(number);
      takenIds.add(exchange.id);
      return isWanted(exchange) ? [[exchange.id, `${index + 1}. ${exchange.flow}`]] : [];
    });
  }

  // Return a menu of the products and wastes that an allocation factor can be for.
  product(row) {
    const isMade = ({ direction, kind, compartment }) => direction === "output" && kind !== "elementary" && !compartment;
    const choices = this.named((exchange) => exchange.reference === true || isMade(exchange) || exchange.id === row.product);
    if (row.product && !choices.some(([id]) => id === row.product)) choices.push([row.product, this.texts.gone]);
    const options = [["", ""], ...choices].map(([id, name]) => new Option(name, id, false, id === row.product));
    return element("select", {}, ...options);
  }

  // Return a list that unfolds into a checkbox for each exchange. With none ticked, a factor is for all the others.
  several(row, onChange) {
    const summary = element("summary");
    const details = element("details", { className: "several" }, summary);
    const showTicked = () => {
      const flowOf = (id) => this.exchanges.find((exchange) => exchange.id === id)?.flow ?? this.texts.gone;
      summary.textContent = row.exchanges?.map(flowOf).join(", ") || this.texts.others;
    };
    const checkbox = ([id, name]) => {
      const input = element("input", { type: "checkbox", checked: Boolean(row.exchanges?.includes(id)) });
      input.oninput = () => {
        const otherIds = (row.exchanges ?? []).filter((ticked) => ticked !== id);
        row.exchanges = input.checked ? [...otherIds, id] : otherIds;
        showTicked();
        onChange();
      };
      return element("label", { className: "check" }, input, " ", name);
    };
    // A dataset may have thousands of exchanges, so the boxes are made only when they are wanted.
    details.ontoggle = () => {
      const choices = details.open ? this.named() : [];
      const goneIds = details.open ? (row.exchanges ?? []).filter((id) => !choices.some(([known]) => known === id)) : [];
      const boxes = [...choices, ...goneIds.map((id) => [id, this.texts.gone])].map(checkbox);
      details.replaceChildren(summary, element("div", {}, ...boxes));
    };
    showTicked();
    return details;
  }

  // Return the id of the one exchange whose flow has this pasted name, or else the text itself.
  idOf(text) {
    const matches = this.named((exchange) => exchange.flow === text);
    return matches.length === 1 ? matches[0][0] : text;
  }

  // Return the same for each of several names, which semicolons separate.
  idsOf(text) {
    return text.split(/\s*;\s*/).filter(Boolean).map((name) => this.idOf(name));
  }
}
