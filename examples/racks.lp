% Boards into racks, within each rack's slots and power supply.
% Input: board(Board,Watts), rack(Rack,Slots,Watts).
{ plug(B,R) } :- board(B,_), rack(R,_,_).
plugged(B) :- plug(B,_).
:- board(B,_), not plugged(B).
:- plug(B,R1), plug(B,R2), R1 < R2.

:- rack(R,Slots,_), #count { B : plug(B,R) } > Slots.
:- rack(R,_,Supply), #sum { W,B : plug(B,R), board(B,W) } > Supply.

% The hungriest loose board goes into the rack that draws least so far and has a free slot.
#heuristic plug(B,R) : board(B,Watts), not T plugged(B), rack(R,Slots,_),
                       #count { A : plug(A,R) } < Slots,
                       Drawn = #sum { W,A : plug(A,R), board(A,W) }. [Watts@-Drawn]

#show plug/2.
