% generate.py round_trip 8 --seed=1
% For round_trip.lp: 8 towns on a ring road, with short cuts.
home(1).
road(1,4,27).
road(1,5,30).
road(1,6,18).
road(1,7,30).
road(1,8,21).
road(2,4,4).
road(2,6,6).
road(2,7,21).
road(2,8,24).
road(3,4,28).
road(3,5,10).
road(4,6,4).
road(4,7,24).
road(5,8,11).
road(6,8,29).
