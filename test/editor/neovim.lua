-- Waits for a finding in the open file, applies its first fix, and saves.
local ok, failure = pcall(function()
  assert(vim.wait(60000, function() return #vim.diagnostic.get(0) > 0 end), 'no finding appeared')
  local finding = vim.diagnostic.get(0)[1]
  io.stdout:write(finding.code, ' ', vim.fn.getline(finding.lnum + 1):sub(finding.col + 1, finding.end_col))

  vim.api.nvim_win_set_cursor(0, { finding.lnum + 1, finding.col })
  vim.ui.select = function(items, _, choose) choose(items[1]) end
  vim.lsp.buf.code_action()
  assert(vim.wait(60000, function() return #vim.diagnostic.get(0) == 0 end), 'the finding did not clear')
  vim.cmd('silent write')
  vim.lsp.stop_client(vim.lsp.get_active_clients())
end)
if not ok then io.stderr:write(failure) end
vim.cmd(ok and 'qa!' or 'cquit')
