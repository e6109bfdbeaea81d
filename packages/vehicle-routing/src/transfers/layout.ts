// Where the numbers of visits and slots lie in their arrays. Modules copy what they need into constants of their own: V8 folds
// those into the code, but reads an imported name from memory at every use.

/** A visit is named by the offset of its fields, which is the same in `links` and in `times`. */
export const VISIT = 8;

// The fields in `links`.
export const NEXT = 0;
export const PREVIOUS = 1;
/** The start of its route; `NONE` if it is in none. */
export const ROUTE = 2;
export const STOP = 3;
export const PLACE = 4;
export const KIND = 5;
/** Of a meeting: its first pickup. Of a pickup: its meeting. Of a delivery by bike: its pickup. */
export const PARTNER = 6;
/** Of a pickup: the next one of the same meeting. Of a start: the stops of requests in its route. */
export const SIBLING = 7;
export const SIZE = 7;

export const NONE = -1;

// Kinds of visit. A van holds a meeting at a transfer point, and each bike that it meets there makes a pickup.
export const CUSTOMER = 0;
export const START = 1;
export const END = 2;
export const MEETING = 3;
export const PICKUP = 4;

// The fields in `times`. Each of the two lanes is an arrival, followed by a departure.
/** Everyone sets out as early as allowed. */
export const EARLY = 0;
/** Everyone sets out as planned, which unless `LEAD` says otherwise is as late as possible. */
export const PLANNED = 2;
export const DEPARTURE = 1;
/** For the visit's own route. At a start, it is the latest departure. */
export const LATEST_START = 4;
/** For its partners too. */
export const LATEST_ARRIVAL = 5;
/** Of a start: how long before its latest departure the route is planned to leave, and what it costs. */
export const LEAD = 6;
export const COST = 7;

// The fields of a slot.
/** The visit after which the new one goes; for a meeting that is held anyway, its complement (`~`). */
export const AFTER = 0;
export const PRICE = 1;
/** The earliest and the latest time at the transfer point. */
export const EARLIEST = 2;
export const LATEST = 3;
/** The times there that cost no more than the price. */
export const FREE_FROM = 4;
export const FREE_UNTIL = 5;
export const SLOT = 6;
