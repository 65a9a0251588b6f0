-- Does in Neovim what a user would, and writes what it saw to $SEEN. See test_editors.py.
local seen, scenarios = {}, {}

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
  -- A hint's padding comes before its label.
  return vim.tbl_map(function(it) return table.remove(it[4].virt_text)[1] end, marks)
end

-- Before 0.10, Neovim cannot show hints, but it can ask for them.
local function requested_hints()
  local request = vim.lsp.util.make_given_range_params({ 1, 0 }, { vim.fn.line("$"), 0 })
  local _, reply = next(vim.lsp.buf_request_sync(0, "textDocument/inlayHint", request, 60000))
  return vim.tbl_map(function(it) return it.label end, reply.result)
end

local function hints()
  return vim.lsp.inlay_hint and shown_hints() or requested_hints()
end

function scenarios.work()
  await("diagnostics", function() return #vim.diagnostic.get(0) > 0 end)
  seen.diagnostics = vim.tbl_map(function(it) return it.message end, vim.diagnostic.get(0))

  seen.hints = hints()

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

local clients = vim.lsp.get_clients or vim.lsp.get_active_clients

-- The diagnostics are counted by client, so that none that an earlier one left can pass.
local function look_at(file)
  vim.cmd("edit " .. file)
  local count
  await("diagnostics in " .. file, function()
    local client = clients()[1]
    local namespace = client and vim.lsp.diagnostic.get_namespace(client.id)
    count = namespace and #vim.diagnostic.get(0, { namespace = namespace }) or 0
    return count > 0
  end)
  return { findings = count, hints = hints() }
end

local function go_on_after(ending)
  await("diagnostics", function() return #vim.diagnostic.get(0) > 0 end)
  local first = clients()[1].id
  ending(first)
  await("end of the server", function() return not vim.lsp.get_client_by_id(first) end)
  seen.opened_after = look_at("b.fst")
  seen.opened_before = look_at(os.getenv("FILE"))
  seen.servers = #clients()
end

function scenarios.restart()
  go_on_after(function() vim.cmd("lsp restart") end)
end

function scenarios.stop()
  go_on_after(function(id)
    if vim.fn.exists(":lsp") == 2 then vim.cmd("lsp stop") else vim.lsp.stop_client(id) end
  end)
end

function scenarios.missing()
  vim.cmd("silent edit b.fst")
  vim.cmd("silent buffer #")
  seen.messages = vim.split(vim.trim(vim.fn.execute("messages")), "\n")
end

local succeeded, failure = pcall(scenarios[os.getenv("SCENARIO")])
seen.failure = not succeeded and failure or nil
vim.fn.writefile({ vim.json.encode(seen) }, os.getenv("SEEN"))
vim.cmd("qall!")
