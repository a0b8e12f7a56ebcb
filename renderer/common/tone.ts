/** What a colour means. Each has a class, `tone-accent` and so on, in styles/controls.css. */
export type Tone = 'neutral' | 'accent' | 'info' | 'warning' | 'danger'
