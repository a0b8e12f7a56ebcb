import { expect, type Page } from '@playwright/test'
import { answerNativePicker, IS_ELECTRON } from './electron'

/** What an operator sees and does in the window, found by role and name as a screen reader would. */
export class Operator {
  constructor(readonly page: Page) {}

  get requests() {
    return this.page.getByRole('region', { name: 'Operator requests' })
  }

  get notices() {
    return this.page.getByRole('region', { name: 'Notices' })
  }

  get dialog() {
    return this.page.getByRole('dialog').last()
  }

  get deck() {
    return this.page.locator('.monaco-editor .view-lines')
  }

  get deckJob() {
    return this.page.getByRole('region', { name: 'The deck’s job' })
  }

  get console() {
    return this.page.getByRole('log')
  }

  get commandLine() {
    return this.page.getByRole('textbox', { name: 'console entry' })
  }

  button(name: string | RegExp) {
    return this.page.getByRole('button', { name, exact: true })
  }

  /** Opens a NOS sample from the welcome page, or with `submit` runs it too. */
  async sample(title: string, { submit = false } = {}) {
    const name = new RegExp(`^${submit ? 'Open and submit: ' : ''}${title}`)
    await this.page.getByRole('list', { name: 'NOS samples' }).getByRole('button', { name }).click()
  }

  /** Shows a machine, or a page of the workstation. */
  async goTo(name: string) {
    const list = this.page.getByRole('navigation', { name: 'Workstation' })
    await list.getByRole('button', { name }).click()
  }

  async tab(name: string) {
    await this.page.getByRole('tab', { name }).click()
  }

  /** Shows one of the job's texts and returns it. */
  async output(title: string) {
    await this.tab(title)
    return this.page.getByRole('document', { name: `${title} of` })
  }

  job(name: string) {
    return this.page.getByRole('grid', { name: 'Jobs' }).getByRole('row', { name })
  }

  async newDeck(text: string) {
    await this.page.keyboard.press('Alt+N')
    await expect(this.page.getByText('Type or paste a job deck')).toBeVisible()
    await expect(this.page.getByRole('textbox', { name: 'Deck' })).toBeFocused()
    await this.page.keyboard.insertText(text)
  }

  /** Submits a new deck, and waits until its job is in that state. */
  async submit(text: string, state = 'Completed') {
    await this.newDeck(text)
    await this.page.keyboard.press('ControlOrMeta+Enter')
    await this.expectState(state)
  }

  async expectState(state: string) {
    await expect(this.deckJob.getByRole('status').first()).toHaveText(state)
  }

  async enter(text: string) {
    await this.commandLine.fill(text)
    await this.commandLine.press('Enter')
  }

  /** Answers the page's own picker by typing, or Electron's native one. */
  async pick(path: string) {
    if (IS_ELECTRON) return answerNativePicker(path)
    const field = this.page.getByLabel('Name or path')
    await expect(this.dialog.getByRole('button', { name: /^(Open|Choose|Save)$/ })).toBeEnabled()
    await field.fill(path)
    await field.press('Enter')
  }

  /** Chooses a file in the Files view, by a part of the name that jobs use. */
  async chooseFile(pack: string, name: string) {
    await this.tab('Files')
    const packs = this.page.getByRole('navigation', { name: 'Packs' })
    await packs.getByRole('button', { name: pack, exact: true }).click()
    const files = this.page.getByRole('grid', { name: `Files on ${pack}` })
    await files.getByRole('gridcell', { name }).first().click()
  }

  async exportFile(pack: string, name: string, path: string, format = 'text') {
    await this.chooseFile(pack, name)
    await this.button('Export…').click()
    await this.dialog.getByLabel('To the host file').fill(path)
    await this.dialog.getByLabel('Format').selectOption(format)
    await this.button('Export').click()
    await expect(this.dialog).toBeHidden()
  }

  async mountPack(name: string, folder: string) {
    await this.tab('Devices')
    await this.button('Mount a pack').click()
    await this.dialog.getByLabel('Folder', { exact: true }).fill(folder)
    await this.dialog.getByLabel('Pack name').fill(name)
    await this.button('Mount').click()
    await expect(this.dialog).toBeHidden()
  }
}
