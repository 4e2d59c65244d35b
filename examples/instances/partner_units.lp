% generate.py partner_units 5 --seed=1
% For partner_units.lp: two rows of 5 rooms, with a sensor in every door.
watches(1,(1;2)).
watches(2,(1;3)).
watches(3,(2;4)).
watches(4,(3;4)).
watches(5,(3;5)).
watches(6,(4;6)).
watches(7,(5;6)).
watches(8,(5;7)).
watches(9,(6;8)).
watches(10,(7;8)).
watches(11,(7;9)).
watches(12,(8;10)).
watches(13,(9;10)).
unit(1..7).
