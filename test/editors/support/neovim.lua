-- Prints as JSON what Neovim gets from the server for the open buffer.
local task = vim.fn.json_decode(vim.env.TASK)

local function diagnostics()
  assert(vim.wait(task.wait, function() return #vim.diagnostic.get(0) > 0 end), "No diagnostics came.")
  return vim.tbl_map(function(found)
    local lines = vim.api.nvim_buf_get_text(0, found.lnum, found.col, found.end_lnum, found.end_col, {})
    return { code = found.code, text = table.concat(lines, "\n") }
  end, vim.diagnostic.get(0))
end

local function completions()
  vim.fn.search(task.completeAfter .. [[\zs]])
  local place = vim.lsp.util.make_position_params(0, "utf-16")
  local _, answer = next(assert(vim.lsp.buf_request_sync(0, "textDocument/completion", place, task.wait)))
  return answer.result.items or answer.result
end

local succeeded, failure = pcall(function()
  local seen = { diagnostics = diagnostics() }
  seen.completions = completions()
  io.stdout:write(vim.fn.json_encode(seen))
end)

if not succeeded then io.stderr:write(tostring(failure)) end
vim.cmd(succeeded and "qall!" or "cquit 1")
