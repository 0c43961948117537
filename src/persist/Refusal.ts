/** Why text cannot be read or a value cannot be stored. It quotes no data, so a report may show it. */
export class Refusal extends Error {}
