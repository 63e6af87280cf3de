import {
  createParamDecorator,
  type ExecutionContext,
  HttpCode,
  RequestMapping,
  RequestMethod,
  Res,
  SetMetadata,
} from '@nestjs/common';
import type { UserRole } from '@peer/domain';
import type { User } from '@peer/store';
import type { Request, Response } from 'express';
import type { z } from 'zod';
import { readCall } from './read-call.js';

export const API_PATH = '/api/v1';
export const ROUTE = 'route';

/** All that is true of a route. Access, validation, the answer's shape and the OpenAPI document all follow from it. */
export interface RouteSpec {
  method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  /** Below `/api/v1`, with parameters as `{name}`. */
  path: string;
  summary: string;
  roles: readonly UserRole[] | 'public';
  params?: z.ZodObject;
  query?: z.ZodObject;
  /** JSON. */
  body?: z.ZodType;
  /** The media type of a body that the handler reads from the request itself. */
  upload?: string;
  /** JSON. Keys that it does not name are left out of the answer. */
  answer?: z.ZodType;
  /** The e-mail addresses in the answer are the caller's own, and so are not taken out. */
  hasOwnAddresses?: boolean;
  /** The media types of an answer that the handler writes to the response itself. */
  download?: readonly string[];
  /** By default 200, or 204 without an answer. */
  status?: number;
}

type Part<Spec, Name extends string> = Spec extends Record<Name, z.ZodType> ? z.output<Spec[Name]> : undefined;

/** A conditional type, so that the calls of two routes fit each other when their parts do. */
export type Call<Spec extends RouteSpec> = Spec extends RouteSpec
  ? {
      user: Spec['roles'] extends 'public' ? User | null : User;
      params: Part<Spec, 'params'>;
      query: Part<Spec, 'query'>;
      body: Part<Spec, 'body'>;
      request: Request;
      response: Response;
    }
  : never;

export type Answer<Spec extends RouteSpec> = Promise<
  Spec extends { answer: z.ZodType } ? z.input<Spec['answer']> : void
>;

export function route<const Spec extends RouteSpec>(spec: Spec): Spec {
  return spec;
}

export function statusOf({ status, answer, download }: RouteSpec): number {
  return status ?? ((answer ?? download) ? 200 : 204);
}

const Called = createParamDecorator((spec: RouteSpec, context: ExecutionContext) => {
  const http = context.switchToHttp();
  return readCall(spec, http.getRequest<Request>(), http.getResponse<Response>());
});

/** Makes a controller's method the handler of a route. Its one parameter is the `Call`. */
export function Route(spec: RouteSpec): MethodDecorator {
  const path = API_PATH + spec.path.replace(/\{(\w+)\}/g, ':$1');
  return (target, key, descriptor) => {
    RequestMapping({ path, method: RequestMethod[spec.method] })(target, key, descriptor);
    HttpCode(statusOf(spec))(target, key, descriptor);
    SetMetadata(ROUTE, spec)(target, key, descriptor);
    Called(spec)(target, key, 0);
    // Asking for the response tells Nest that the handler writes it.
    if (spec.download) Res()(target, key, 1);
  };
}

export const PUBLIC = 'public';

/** Opens a controller that is no part of the API. Whatever has neither this nor a `Route` is closed to all. */
export const Public = (): ClassDecorator => SetMetadata(PUBLIC, true);
