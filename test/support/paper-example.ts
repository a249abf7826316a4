const offer = (driver, task, valuation, cap) => ({ driver, task, valuation, cap });

/** The example of the paper's section 4.3, which it solves for budgets of 50 and 40. */
export const paperExample = (budget) => ({
  mechanism: 'rbc',
  budget,
  tasks: ['k1', 'k2', 'k3'].map((id) => ({ id, dedicatedCost: 50 })),
  offers: [
    offer('d1', 'k1', 20, 22),
    offer('d1', 'k2', 9, 10),
    offer('d2', 'k2', 10, 12),
    offer('d2', 'k3', 13, 15),
    offer('d3', 'k2', 8, 10),
    offer('d3', 'k3', 15, 17),
    offer('d4', 'k3', 10, 14),
  ],
});

/** The counterexample of docs/mechanisms.md: d1 loses by stating its true 21. */
export const counterexample = (mechanism) => ({
  mechanism,
  budget: 30,
  tasks: ['k1', 'k2'].map((id) => ({ id, dedicatedCost: 50 })),
  offers: [offer('d1', 'k1', 21, 23), offer('d2', 'k2', 20, 23)],
});
