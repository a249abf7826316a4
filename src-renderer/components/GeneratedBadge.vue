<template>
  <span class="badge accent" title="Curbsense made up this city’s roads and trips. Import real ones under Data.">
    Generated city
  </span>
</template>
