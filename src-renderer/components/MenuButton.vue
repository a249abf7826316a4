<script setup lang="ts">
import { Check, ChevronDown } from '@lucide/vue';
import {
  DropdownMenuContent,
  DropdownMenuItem,
  DropdownMenuLabel,
  DropdownMenuPortal,
  DropdownMenuRoot,
  DropdownMenuTrigger,
} from 'reka-ui';
import type { Component } from 'vue';
import PushButton from './PushButton.vue';

export interface MenuItem {
  label: string;
  action: () => unknown;
  detail?: string;
  icon?: Component;
  /** Starts a group. */
  heading?: string;
  checked?: boolean;
  disabled?: boolean;
}

defineOptions({ inheritAttrs: false });
defineProps<{
  label: string;
  items: MenuItem[];
  icon?: Component;
  iconOnly?: boolean;
  variant?: 'primary' | 'quiet';
}>();
</script>

<template>
  <DropdownMenuRoot :modal="false">
    <DropdownMenuTrigger as-child>
      <PushButton v-bind="$attrs" :icon="icon" :variant="variant" :label="iconOnly ? label : undefined">
        <template v-if="!iconOnly">
          <span class="clip">{{ label }}</span>
          <ChevronDown :size="13" />
        </template>
      </PushButton>
    </DropdownMenuTrigger>
    <DropdownMenuPortal>
      <DropdownMenuContent class="menu floating" align="end" :side-offset="4" :collision-padding="8">
        <template v-for="(item, at) in items" :key="at">
          <DropdownMenuLabel v-if="item.heading" class="menu-heading">{{ item.heading }}</DropdownMenuLabel>
          <DropdownMenuItem class="menu-item" :disabled="item.disabled" @select="item.action()">
            <component :is="item.icon" v-if="item.icon" :size="15" class="muted" />
            <span class="grow">
              {{ item.label }}
              <span v-if="item.detail" class="menu-detail">{{ item.detail }}</span>
            </span>
            <Check v-if="item.checked" :size="15" role="img" aria-hidden="false" aria-label="chosen" />
          </DropdownMenuItem>
        </template>
      </DropdownMenuContent>
    </DropdownMenuPortal>
  </DropdownMenuRoot>
</template>

<style>
.menu {
  z-index: 45;
  min-width: 190px;
  max-width: 380px;
  max-height: var(--reka-dropdown-menu-content-available-height);
  padding: 4px;
  overflow: auto;
  outline: none;
}
.menu-heading {
  padding: 6px 8px 2px;
  color: var(--muted);
  font-size: 11.5px;
}
.menu-heading:not(:first-child) {
  margin-top: 4px;
  border-top: 1px solid var(--border);
}
.menu-item {
  display: flex;
  gap: 9px;
  padding: 6px 8px;
  border-radius: 4px;
  outline: none;
  overflow-wrap: anywhere;
  cursor: pointer;
}
.menu-item svg {
  margin-top: 2px;
}
.menu-item[data-highlighted] {
  background: var(--accent-soft);
}
.menu-item[data-disabled] {
  opacity: 0.45;
  cursor: default;
}
.menu-detail {
  display: block;
  color: var(--muted);
  font-size: 12px;
}
</style>
