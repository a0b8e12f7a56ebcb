export const IS_MAC = navigator.userAgent.includes('Macintosh')

/** Keys that are written with `Ctrl`, as this computer's keyboard names them. */
export function onThisKeyboard(keys: string): string {
  return IS_MAC ? keys.replace('Ctrl', 'Cmd') : keys
}
