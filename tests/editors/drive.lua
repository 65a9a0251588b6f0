-- Does in Neovim what a user would, and writes what it saw to $SEEN. See test_editors.py.
local seen = {}

local function await(what, condition)
  assert(vim.wait(60000, condition, 20), "no " .. what)
end

local function shown_hints()
  local namespaces = vim.api.nvim_get_namespaces()
  local namespace = namespaces["nvim.lsp.inlayhint"] or namespaces["vim_lsp_inlayhint"]
  local marks
  await("hints", function()
    vim.cmd("redraw!")
    marks = vim.api.nvim_buf_get_extmarks(0, namespace, 0, -1, { details = true })
    return #marks > 0
  end)
  return vim.tbl_map(function(it) return it[4].virt_text[1][1] end, marks)
end

-- Before 0.10, Neovim cannot show hints, but it can ask for them.
local function requested_hints()
  local request = vim.lsp.util.make_given_range_params({ 1, 0 }, { vim.fn.line("$"), 0 })
  local _, reply = next(vim.lsp.buf_request_sync(0, "textDocument/inlayHint", request, 60000))
  return vim.tbl_map(function(it) return it.label end, reply.result)
end

local function drive()
  await("diagnostics", function() return #vim.diagnostic.get(0) > 0 end)
  seen.diagnostics = vim.tbl_map(function(it) return it.message end, vim.diagnostic.get(0))

  seen.hints = vim.lsp.inlay_hint and shown_hints() or requested_hints()

  vim.fn.search(os.getenv("PLACE"))
  vim.lsp.buf.hover()
  await("hover", function() return #vim.api.nvim_list_wins() > 1 end)
  local popup = vim.api.nvim_win_get_buf(vim.api.nvim_list_wins()[2])
  seen.hover = table.concat(vim.api.nvim_buf_get_lines(popup, 0, -1, true), "\n")

  vim.ui.select = function(items, _, choose) choose(items[1]) end
  vim.cmd("normal! 0")
  vim.lsp.buf.code_action()
  await("fix", function() return #vim.diagnostic.get(0) < #seen.diagnostics end)
  seen.text = table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), "\n") .. "\n"
end

local succeeded, failure = pcall(drive)
seen.failure = not succeeded and failure or nil
vim.fn.writefile({ vim.json.encode(seen) }, os.getenv("SEEN"))
vim.cmd("qall!")
