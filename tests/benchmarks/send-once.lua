-- For wrk, with one thread: sends each request of a file once, and ends when all have succeeded.
local ffi = require("ffi")
ffi.cdef("typedef struct { long seconds, nanoseconds; } moment; int clock_gettime(int clock, moment *now);")

local requests, sent, answered, began = {}, -1, 0, nil

local function now()
  local moment = ffi.new("moment")
  ffi.C.clock_gettime(1, moment)
  return tonumber(moment.seconds) + tonumber(moment.nanoseconds) / 1e9
end

function init(args)
  for text in io.open(args[1], "rb"):read("*a"):gmatch("([^%z]+)%z") do
    requests[#requests + 1] = text
  end
end

-- wrk asks once before it starts, and a connection with nothing left to send waits.
function request()
  sent = sent + 1
  began = sent == 1 and now() or began
  return requests[math.max(sent, 1)] or ""
end

function response(status, _, body)
  answered = answered + 1
  if status >= 300 or answered == #requests then
    print(status >= 300 and ("Non-2xx: " .. body) or ("Requests/sec: " .. answered / (now() - began)))
    os.exit(0)
  end
end
