import type { Column, TableDefinition } from 'jobstream';
import type { Equipment } from './records.js';

/** A list of equipment with these figures, totalled by warehouse. */
export const byWarehouse = <Row extends { readonly unit: Equipment }>(
  figures: readonly Column<Row>[],
): TableDefinition<Row> => ({
  columns: [
    { heading: 'WAREHOUSE', value: ({ unit }) => unit.card.whse },
    { heading: 'ITEM', value: ({ unit }) => unit.card.item, width: 20 },
    { heading: 'EQUIPMENT', value: ({ unit }) => unit.card.equip, width: 20 },
    ...figures,
  ],
  breaks: [{ by: ({ unit }) => unit.card.whse, total: ({ unit }) => `WAREHOUSE ${unit.card.whse}` }],
  total: () => 'ALL WAREHOUSES',
});
