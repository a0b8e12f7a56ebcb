/** For a view that has just been shown. Someone going along the tabs by arrow key can carry on. */
export function offerFocus(target: { focus(): void } | null): void {
  if (!document.activeElement?.matches('[role=tab]:focus-visible')) target?.focus()
}

/**
 * Dialogs are opened from stores, and have no trigger of their own to give the focus back to.
 * Returns the handler of a dialog's closing that gives it back to whatever has it now.
 */
export function focusRestorer(): (event: Event) => void {
  const opener = document.activeElement
  return (event) => {
    event.preventDefault()
    if (opener instanceof HTMLElement) opener.focus()
  }
}
