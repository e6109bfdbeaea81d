export { contactOfferOf, type ContactOffer } from './contacts/offer.ts';
export { footprintOf, groundTracksOf } from './imaging/shapes.ts';
