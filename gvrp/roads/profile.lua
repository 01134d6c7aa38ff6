-- OSRM's car profile without the variants that avoid tolls, motorways or ferries.
-- The routes are the same, and an extract is prepared several times sooner.
local car = require("car")
local setup = car.setup

function car.setup()
  local profile = setup()
  profile.excludable = nil
  return profile
end

return car
