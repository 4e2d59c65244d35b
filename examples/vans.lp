% Load parcels into vans. Every total has a name, and other rules compute with it.
% Input: parcel(Parcel,Kilos), van(Van,Allowance,Limit).
{ in(P,V) : van(V,_,_) } = 1 :- parcel(P,_).

% A grounder would list every load that is possible, then every fee, and every sum of fees.
load(V,L) :- van(V,_,_), L = #sum { K,P : in(P,V), parcel(P,K) }.
:- load(V,L), van(V,_,Limit), L > Limit.

% Each kilo above the allowance costs 3.
fee(V,3*(L-A)) :- load(V,L), van(V,A,_), L > A.
bill(B) :- B = #sum { F,V : fee(V,F) }.
:~ bill(B). [B]

#show in/2.
#show bill/1.
