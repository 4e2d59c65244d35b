% generate.py racks 16 --seed=1
% For racks.lp: 16 boards, and racks with a little power to spare.
board(1,27).
board(2,82).
board(3,18).
board(4,42).
board(5,25).
board(6,73).
board(7,67).
board(8,70).
board(9,58).
board(10,36).
board(11,22).
board(12,72).
board(13,13).
board(14,59).
board(15,65).
board(16,87).
rack(1..3,8,359).
