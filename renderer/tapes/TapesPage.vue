<template><p>Tapes</p></template>
