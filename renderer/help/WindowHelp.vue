<script setup lang="ts">
import { COMMANDS, keysOf } from '../shell/commands'
import { IS_MAC, onThisKeyboard } from '../shell/keyNames'
import { ORIGINS } from './origins'

const KEYS = {
  Everywhere: COMMANDS.filter(({ keys }) => keys).map(({ id, title }) => [title, keysOf(id)]),
  'In the editor': [
    ['Complete a name or a snippet', 'Ctrl+Space'],
    ['Move to the next field of the card', 'Tab'],
    ['Let Tab leave the editor, or not', IS_MAC ? 'Ctrl+Shift+M' : 'Ctrl+M'],
    ['Go to the next problem', 'F8'],
    ['Find', onThisKeyboard('Ctrl+F')],
    ['Go to a line', 'Ctrl+G'],
  ],
  'On the console': [
    ['Complete an entry', 'Tab'],
    ['Recall earlier entries', '↑ ↓'],
    ['Clear the line', 'Esc'],
  ],
  'At a terminal': [['Break', 'Ctrl+C']],
  'In a listing': [
    ['Find', onThisKeyboard('Ctrl+F')],
    ['Go to the next match', 'Enter'],
    ['Go to the previous match', 'Shift+Enter'],
  ],
}
</script>

<template>
  <h2>Keys</h2>
  <div class="groups">
    <section v-for="(keys, place) in KEYS" :key="place">
      <h3 class="eyebrow">{{ place }}</h3>
      <dl>
        <div v-for="[title, pressed] in keys" :key="title" class="key row">
          <dt class="spacer">{{ title }}</dt>
          <dd>
            <kbd>{{ pressed }}</kbd>
          </dd>
        </div>
      </dl>
    </section>
  </div>
  <h2>Where each entry comes from</h2>
  <dl class="origins">
    <template v-for="origin in ORIGINS" :key="origin.title">
      <dt>
        <span :class="['badge', `tone-${origin.tone}`]">{{ origin.title }}</span>
      </dt>
      <dd>{{ origin.meaning }}.</dd>
    </template>
  </dl>
</template>

<style scoped>
.origins {
  display: grid;
  grid-template-columns: auto 1fr;
  gap: 6px 14px;
}

.groups {
  column-gap: 40px;
  columns: 2 280px;
}

section {
  padding-bottom: 18px;
  break-inside: avoid;
}

h3 {
  padding-bottom: 4px;
}

.key {
  height: 29px;
  border-top: 1px solid var(--border);
}

kbd {
  padding: 2px 6px;
  border: 1px solid var(--border-strong);
  border-radius: 4px;
}
</style>
