(** Sorted lists of levels, and when one cannot be lexicographically above another. *)

Require Import Definitions.
From Coq Require Import Lqa.

Lemma insertion p l : StronglySorted Qle l -> exists k, Permutation k (p :: l) /\ StronglySorted Qle k.
Proof.
  induction 1 as [|q l sorted (k & perm & sorted_k) least].
  - exists [p]. repeat constructor.
  - destruct (Qlt_le_dec q p).
    + exists (q :: k). split; [rewrite perm; constructor|].
      constructor; auto. rewrite perm. constructor; auto. lra.
    + exists (p :: q :: l). repeat constructor; auto.
      eapply Forall_impl; [|exact least]. simpl. intros. lra.
Qed.

Lemma sorting l : exists k, Permutation k l /\ StronglySorted Qle k.
Proof.
  induction l as [|p l (k & perm & sorted)].
  - exists []. repeat constructor.
  - destruct (insertion p k sorted) as (k' & perm' & sorted').
    exists k'. split; auto. now rewrite perm', perm.
Qed.

Lemma head_least p l k q : StronglySorted Qle (p :: l) -> Permutation (p :: l) k -> In q k -> p <= q.
Proof.
  intros sorted perm H. rewrite <- perm in H. destruct H as [->|H]; [lra|].
  inversion sorted as [|? ? _ least]. rewrite Forall_forall in least. auto.
Qed.

(** Each pair is one player's level before and after. Whoever gains, somebody who was no higher loses. *)
Definition gains_are_paid (pairs : list (Q * Q)) :=
  forall p, In p pairs -> fst p < snd p -> exists q, In q pairs /\ fst q <= fst p /\ snd q < fst q.

Lemma paid_gains_do_not_raise_ranking l : forall k pairs,
  Permutation l (map fst pairs) -> StronglySorted Qle l ->
  Permutation k (map snd pairs) -> StronglySorted Qle k ->
  Forall (fun q => Qred q = q) (map snd pairs) -> gains_are_paid pairs -> ~ lex_below l k.
Proof.
  induction l as [|p l IH]; intros [|q k] pairs Pl Sl Pk Sk reduced paid; simpl; auto.
  assert (least : forall r, In r pairs -> q <= snd r).
  { intros r Hr. eapply head_least; eauto. now apply in_map. }
  assert (Hp : In p (map fst pairs)) by (rewrite <- Pl; now left).
  apply in_map_iff in Hp. destruct Hp as ([p' after] & E & Hp). simpl in E. subst p'.
  pose proof (least _ Hp) as above. simpl in above. intros lower.
  assert (no_gain : after <= p).
  { destruct (Qlt_le_dec p after) as [gain|]; auto.
    destruct (paid _ Hp gain) as (r & Hr & ? & ?). specialize (least r Hr). simpl in *.
    destruct lower as [|[]]; lra. }
  destruct lower as [|[same lower]]; [lra|].
  (* The lowest player's level is unchanged, so leave them out and go on. *)
  assert (after = q).
  { rewrite Forall_forall in reduced.
    rewrite <- (reduced after), <- (reduced q).
    - apply Qred_complete. lra.
    - rewrite <- Pk. now left.
    - apply (in_map snd _ _ Hp). }
  subst after. apply in_split in Hp. destruct Hp as (front & back & ->).
  rewrite map_app in Pl, Pk, reduced. simpl in *.
  apply Permutation_cons_app_inv in Pl, Pk. rewrite <- map_app in Pl, Pk.
  apply StronglySorted_inv in Sl, Sk.
  apply (IH k (front ++ back)); try tauto.
  - rewrite map_app. rewrite Forall_app in *. destruct reduced as [? H]. inversion H. auto.
  - intros r Hr gain. destruct (paid r) as (s & Hs & ? & loss); auto.
    { rewrite in_app_iff in *. simpl. tauto. }
    exists s. repeat split; auto. rewrite in_app_iff in *.
    destruct Hs as [|[<-|]]; auto. simpl in loss. lra.
Qed.
