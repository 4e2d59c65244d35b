% generate.py house 2 --seed=1
% For house.lp: 2 people, each with a full room, new things, and old ones that have turned out long.
owns(1,1..14).
long(2).
long(3).
long(10).
was_in(1,1).
was_in(2,1).
was_in(3,1).
was_in(4,2).
was_in(5,2).
was_in(6,2).
was_in(7,3).
was_in(8,3).
was_in(9,3).
was_in(10,4).
was_in(11,4).
was_in(12,4).
stood_in(1..4,1).
owns(2,15..28).
long(16).
long(19).
long(22).
was_in(15,5).
was_in(16,5).
was_in(17,5).
was_in(18,6).
was_in(19,6).
was_in(20,6).
was_in(21,7).
was_in(22,7).
was_in(23,7).
was_in(24,8).
was_in(25,8).
was_in(26,8).
stood_in(5..8,2).
cabinet(1..10). room(1..4).
