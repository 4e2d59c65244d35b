% generate.py puzzle 8 --seed=1
% For puzzle.lp: a puzzle shuffled by 8 moves.
start(412753860).
