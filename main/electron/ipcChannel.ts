/** The one IPC channel. Every message on it is checked against the protocol's schemas. */
export const IPC_CHANNEL = 'glasshouse'
