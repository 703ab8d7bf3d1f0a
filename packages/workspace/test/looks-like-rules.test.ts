import { expect, test } from "vitest";
import { looksLikeRules } from "../src";

test.each([
  '{ "rules": { ".read": true } }',
  '\ufeff// why\n/* and how */\n{ "rules": { "a": { ".indexOn": ["b"] } } }',
  '{\n  // nothing yet\n  "rules": {}\n}',
  '{ "rules": { ".read": "auth != null"',
  '{ "rules": { ".read" true } }',
  '{ ".write": false }',
  '"rules": { ".read": true }',
  "{ rules: { '.read': true } }",
  "{ “rules”: { “.read”: true } }",
  '{ "rules": { "read": true, "write": "auth != null" } }',
  '{ "rules": { ".raed": true } }',
  '{ "rules": { "users": { "$uid": {',
  '<<<<<<< HEAD\n{ "rules": { ".read": true } }',
])("%j is rules", (text) => expect(looksLikeRules(text)).toBe(true));

test.each([
  "",
  '{ "rules": { "semi": "error" } }',
  '{ "rules": [{ "id": 1, "action": "block" }] }',
  '{ "rules": { "$schema": "x", "$ref": "y" } }',
  '{ "permissions": { "fs.read": true } }',
  '{ "scopes": [".read", ".write"] }',
  '{ "sample": "{ \\".read\\": true }" }',
  '[{ "rules": { ".read": true } }]',
  '# Rules\n\nWrite `{ ".read": true }`.',
  'module.exports = { rules: { ".read": true } };',
  "rules_version = '2';\nservice cloud.firestore {}",
])("%j is not", (text) => expect(looksLikeRules(text)).toBe(false));
